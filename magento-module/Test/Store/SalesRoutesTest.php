<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\InventorySalesApi\Api\GetProductSalableQtyInterface;
use Magento\Sales\Api\OrderManagementInterface;
use Magento\SalesSequence\Model\Manager as Sequences;
use Sluice\Engine\Api\RedirectRoutesInterface;
use Sluice\Engine\Api\SalesRoutesInterface;

final class SalesRoutesTest extends StoreTestCase
{
    public function testAnOrderIsMadeOnceShipsOnceAndGivesNoStockBack(): void
    {
        self::write(self::product($this->prefix));
        [$goes, $stays] = [$this->order('a'), $this->order('b')];
        $outcomes = self::sales('writeOrders', ['orders' => [$goes, $stays, $goes]]);
        self::assertSame(['saved', 'saved', 'failed'], array_column($outcomes, 'status'));

        $orders = self::sales('readOrders', ['numbers' => [$goes['increment_id'], $stays['increment_id']]]);
        $parcel = [
            'order_id' => $orders[0]['entity_id'],
            'shipments' => 0,
            'items' => [['order_item_id' => $orders[0]['items'][0]['item_id'], 'qty' => 1]],
        ];
        $outcomes = self::sales('writeShipments', ['shipments' => [$parcel, $parcel]]);
        self::assertSame(['saved', 'failed'], array_column($outcomes, 'status'));
        self::assertTrue(self::get(OrderManagementInterface::class)->cancel($orders[1]['entity_id']));
        self::assertSame([], self::rows("SELECT 1 FROM {inventory_reservation} WHERE sku = '$this->prefix'"));
        self::assertEquals(4, self::get(GetProductSalableQtyInterface::class)->execute($this->prefix, 1));
    }

    public function testTheCheckoutGoesOnAfterAnImportedNumber(): void
    {
        self::write(self::product($this->prefix));
        $count = array_column(self::sales('readCounters', []), 'last', 'store_id')[1] + 40;
        self::sales('writeOrders', ['orders' => [['counters' => [1 => $count]] + $this->order('a')]]);
        $next = self::get(Sequences::class)->getSequence('order', 1)->getNextValue();
        self::assertStringEndsWith(sprintf('%09d', $count + 1), $next);
    }

    public function testMagentosOwnPagesAreTakenInAnySpelling(): void
    {
        $paths = ['Checkout', 'customer/account/login', 'graphql', 'catalog/product/view/id/5', $this->prefix];
        $taken = self::route('readRedirects', ['paths' => $paths], RedirectRoutesInterface::class);
        self::assertSame(array_slice($paths, 0, 3), array_values(array_unique(array_column($taken, 'request_path'))));
    }

    private static function sales(string $method, array $payload): array
    {
        return self::route($method, $payload, SalesRoutesInterface::class);
    }

    private function order(string $number): array
    {
        $address = ['street' => ['1 Sample Street'], 'city' => 'Leeds', 'country_id' => 'GB', 'postcode' => ''] +
            ['firstname' => 'Test', 'lastname' => 'Guest', 'telephone' => '', 'email' => 'guest@example.com'];
        $shipping = ['method' => 'other_other', 'address' => ['address_type' => 'shipping'] + $address];
        $id = self::rows("SELECT entity_id FROM {catalog_product_entity} WHERE sku = '$this->prefix'")[0]['entity_id'];
        return [
            'increment_id' => "$this->prefix-$number",
            'store_id' => 1,
            'state' => 'new',
            'status' => 'pending',
            'billing_address' => ['address_type' => 'billing'] + $address,
            'extension_attributes' => ['shipping_assignments' => [['shipping' => $shipping]]],
            'payment' => ['method' => 'checkmo'],
            'items' => [
                ['sku' => $this->prefix, 'product_id' => $id, 'product_type' => 'simple', 'qty_ordered' => 3],
            ],
        ];
    }
}
