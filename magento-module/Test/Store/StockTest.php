<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\Framework\Indexer\IndexerRegistry;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\StockTables;

/** Whether products can be bought, as the stock items and their index have it. */
final class StockTest extends StoreTestCase
{
    public function testAParentFollowsItsPartsAtAnySourceUnlessItWasTakenOffSale(): void
    {
        $this->group();
        self::assertSame([1, 1], $this->statuses('g'));
        self::write($this->level('default', 0));
        self::assertSame([0, 0], $this->statuses('g'));
        self::write($this->level(self::otherSource(), 3));
        self::assertSame(1, $this->statuses('g')[0]);
        self::write(
            ['sku' => "$this->prefix-g", 'extension_attributes' => ['stock_item' => ['is_in_stock' => false]]],
            $this->level(self::otherSource(), 0),
        );
        self::write($this->level('default', 2));
        self::assertSame([0, 0], $this->statuses('g'));
    }

    public function testAPartOnBackorderAtAnotherSourceKeepsItsParentOnSale(): void
    {
        $this->group(['backorders' => 1, 'use_config_backorders' => false]);
        self::write($this->level(self::otherSource(), 0, 1));
        self::write($this->level('default', 0));
        self::assertSame(1, $this->statuses('g')[0]);
    }

    public function testASoldOutConfigurableComesBackWithItsVariant(): void
    {
        $colour = self::rows(
            "SELECT attribute_id id, MIN(option_id) value FROM {eav_attribute} JOIN {eav_attribute_option}
            USING (attribute_id) JOIN {eav_entity_attribute} USING (attribute_id)
            WHERE attribute_code = 'color' AND attribute_set_id = 4 GROUP BY 1",
        )[0] ?? self::markTestSkipped('The default set needs the attribute color, with an option.');
        self::write(self::product("$this->prefix-a", self::values(['color' => $colour['value']])));
        $axis = ['attribute_id' => $colour['id'], 'label' => 'Color', 'position' => 0];
        $variant = self::route('readProducts', ['skus' => ["$this->prefix-a"]])[0]['id'];
        self::write(self::product("$this->prefix-c", [
            'type_id' => 'configurable',
            'price' => null,
            'extension_attributes' => [
                'configurable_product_options' => [$axis + ['values' => [['value_index' => $colour['value']]]]],
                'configurable_product_links' => [$variant],
            ],
        ]));
        self::write($this->level('default', 0));
        self::assertSame([0, 0], $this->statuses('c'));
        self::write($this->level('default', 5));
        self::assertSame([1, 1], $this->statuses('c'));
    }

    public function testAParentLeavesAnotherStockWithItsLastPart(): void
    {
        $link =
            self::rows('SELECT stock_id, source_code FROM {inventory_source_stock_link} WHERE stock_id <> 1')[0] ??
            self::markTestSkipped('The store needs a second stock, with a source.');
        $indexed = fn() => self::rows(
            "SELECT sku FROM {inventory_stock_{$link['stock_id']}} WHERE sku LIKE '$this->prefix%' AND is_salable",
        );
        $this->group();
        self::write($this->level($link['source_code'], 3));
        self::get(IndexerRegistry::class)->get('inventory')->reindexAll();
        self::assertCount(2, $indexed());
        self::write([
            'sku' => "$this->prefix-a",
            'source_items' => [['source_code' => $link['source_code'], 'delete' => true]],
        ]);
        self::assertSame([], $indexed());
    }

    public function testWhatOrdersHoldIsNotForSale(): void
    {
        self::write(self::product("$this->prefix-a"));
        self::assertSame([1, 1], $this->statuses('a'));
        $order = ['stock_id' => 1, 'sku' => "$this->prefix-a", 'quantity' => -5];
        self::get(Database::class)->insert('inventory_reservation', [$order]);
        self::write($this->level('default', 4));
        self::assertSame([1, 0], $this->statuses('a'));
        self::write($this->level('default', 50));
        self::assertSame([1, 1], $this->statuses('a'));
    }

    private function group(array $stock = []): void
    {
        self::write(self::product("$this->prefix-a", ['extension_attributes' => ['stock_item' => $stock]]));
        self::write(self::product("$this->prefix-g", [
            'type_id' => 'grouped',
            'price' => null,
            'product_links' => [['link_type' => 'associated', 'linked_product_sku' => "$this->prefix-a"]],
        ]));
    }

    private function level(string $source, int $quantity, ?int $status = null): array
    {
        $item = ['source_code' => $source, 'quantity' => $quantity, 'status' => $status ?? min(1, $quantity)];
        return ['sku' => "$this->prefix-a", 'source_items' => [$item]];
    }

    /** @return int[] that of a product's stock item, and that of the default stock once its indexer has run */
    private function statuses(string $suffix): array
    {
        $ids = self::get(Database::class)->ids(
            "SELECT entity_id FROM {catalog_product_entity} WHERE sku LIKE '$this->prefix%'",
        );
        self::get(IndexerRegistry::class)->get('cataloginventory_stock')->reindexList($ids);
        $row = self::rows(
            "SELECT i.is_in_stock, s.stock_status FROM {catalog_product_entity} e
            JOIN {cataloginventory_stock_item} i ON i.product_id = e.entity_id
            JOIN {cataloginventory_stock_status} s ON s.product_id = e.entity_id WHERE sku = '$this->prefix-$suffix'",
        )[0];
        return array_map('intval', array_values($row));
    }

    private static function otherSource(): string
    {
        return max(self::get(StockTables::class)->sources());
    }
}
