<?php

declare(strict_types=1);

namespace Sluice\Engine\Sales;

use Magento\Customer\Model\Config\Share;
use Sluice\Engine\Batch\Database;

/** Reads orders in the shape of Magento's own route, and what a new one refers to. */
final class OrderReader
{
    private const PAGE = 500;

    private const ORDERS = 'SELECT o.entity_id, o.increment_id, o.store_id, o.state, o.status, o.created_at,
        o.updated_at, o.customer_email, o.order_currency_code, o.base_to_order_rate, o.shipping_method,
        o.shipping_description, o.shipping_amount, o.shipping_tax_amount, o.shipping_discount_amount,
        o.shipping_discount_tax_compensation_amount, o.subtotal, o.grand_total FROM {sales_order} o';

    private const ITEMS = 'SELECT order_id, item_id, parent_item_id, product_type, is_virtual, is_qty_decimal, sku,
        name, qty_ordered, qty_shipped, qty_refunded, qty_canceled, price, tax_amount, discount_amount,
        discount_tax_compensation_amount FROM {sales_order_item} WHERE order_id IN (...)';

    private const ADDRESSES = 'SELECT parent_id, address_type, firstname, lastname, company, street, city, postcode,
        region, country_id, telephone FROM {sales_order_address} WHERE parent_id IN (...)';

    public function __construct(private readonly Database $db, private readonly Share $share)
    {
    }

    /** @param string[] $numbers */
    public function numbered(array $numbers): array
    {
        return $this->whole($this->db->rows(self::ORDERS . ' WHERE o.increment_id IN (...) ORDER BY 1', $numbers));
    }

    /** The next orders by id, of those that were saved since a time. */
    public function after(int $id, string $since): array
    {
        $sql = self::ORDERS . " WHERE o.entity_id > $id AND o.updated_at >= (...) ORDER BY 1 LIMIT " . self::PAGE;
        return $this->whole($this->db->rows($sql, [$since]));
    }

    /** A status of several states comes first with the one whose default it is. */
    public function statuses(): array
    {
        return $this->db->rows('SELECT status, state FROM {sales_order_status_state} ORDER BY is_default DESC, state');
    }

    /**
     * @param string[] $emails
     * @return array the accounts, with the website 0 where all websites share them
     */
    public function customers(array $emails): array
    {
        $website = $this->share->isWebsiteScope() ? 'IF(website_id, website_id, -1)' : '0';
        return $this->db->rows(
            "SELECT entity_id id, email, $website website_id, group_id FROM {customer_entity} WHERE email IN (...)",
            $emails,
        );
    }

    private function whole(array $orders): array
    {
        $ids = array_map('intval', array_column($orders, 'entity_id'));
        $items = $this->db->groups('order_id', self::ITEMS, $ids);
        $addresses = $this->db->groups('parent_id', self::ADDRESSES, $ids);
        $methods = $this->db->pairs(
            'SELECT parent_id, method FROM {sales_order_payment} WHERE parent_id IN (...)',
            $ids,
        );
        return array_map(function (array $order) use ($items, $addresses, $methods): array {
            $id = $order['entity_id'];
            $byType = array_map(
                fn(array $address) => ['street' => explode("\n", (string) $address['street'])] + $address,
                array_column($addresses[$id] ?? [], null, 'address_type'),
            );
            $shipping = ['method' => $order['shipping_method'], 'address' => $byType['shipping'] ?? null];
            return $order + [
                'items' => $items[$id] ?? [],
                'billing_address' => $byType['billing'] ?? null,
                'payment' => ['method' => $methods[$id] ?? null],
                'extension_attributes' => ['shipping_assignments' => [['shipping' => $shipping]]],
            ];
        }, $orders);
    }
}
