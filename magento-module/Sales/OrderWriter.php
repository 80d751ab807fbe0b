<?php

declare(strict_types=1);

namespace Sluice\Engine\Sales;

use Magento\Sales\Model\ResourceModel\GridInterface;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Transaction;

/** Writes new orders straight into the tables, so that no observer mails, charges or reserves. Magento proxies it. */
class OrderWriter
{
    public function __construct(
        private readonly Database $db,
        private readonly Transaction $transaction,
        private readonly Counters $counters,
        private readonly StoreManagerInterface $stores,
        private readonly GridInterface $grid,
    ) {
    }

    /**
     * @param array $orders as Magento's own route takes them, each with the counters that it passes
     * @return array one outcome for each, in order
     */
    public function write(array $orders): array
    {
        $counts = [];
        foreach (array_column($orders, 'counters') as $counters) {
            foreach ((array) $counters as $view => $count) {
                $counts[$view] = max($counts[$view] ?? 0, (int) $count);
            }
        }
        $this->counters->pass($counts);
        return $this->transaction->runApart($orders, $this->insert(...));
    }

    private function insert(array $orders): void
    {
        // The unique key on a number and its store view stops an order that is there already.
        $this->fill('sales_order', 'entity_id', array_map($this->head(...), $orders));
        $ids = $this->db->pairs(
            "SELECT CONCAT(store_id, '/', increment_id), entity_id FROM {sales_order} WHERE increment_id IN (...)",
            array_column($orders, 'increment_id'),
        );
        $made = $items = $addresses = $payments = $comments = [];
        foreach ($orders as $order) {
            $made[] = $id = (int) $ids["{$order['store_id']}/{$order['increment_id']}"];
            foreach ($order['items'] as $item) {
                $request = ['info_buyRequest' => ['qty' => $item['qty_ordered']]];
                $items[] = ['order_id' => $id, 'product_options' => json_encode($request)] + $item;
            }
            foreach (array_filter([$order['billing_address'], self::shipping($order)['address'] ?? null]) as $address) {
                $addresses[] = ['parent_id' => $id, 'street' => implode("\n", $address['street'])] + $address;
            }
            $information = ['method_title' => $order['payment']['method'], Unreserved::MARK => true];
            $payments[] = ['parent_id' => $id, 'additional_information' => json_encode($information)] +
                $order['payment'];
            foreach ($order['status_histories'] ?? [] as $comment) {
                $comments[] = ['parent_id' => $id] + $comment;
            }
        }
        $this->fill('sales_order_item', 'item_id', $items);
        $this->fill('sales_order_address', 'entity_id', $addresses);
        $this->fill('sales_order_payment', 'entity_id', $payments);
        $this->fill('sales_order_status_history', 'entity_id', $comments);
        foreach (['billing', 'shipping'] as $type) {
            $this->db->run(
                "UPDATE {sales_order} o JOIN {sales_order_address} a ON a.parent_id = o.entity_id
                SET o.{$type}_address_id = a.entity_id WHERE a.address_type = '$type' AND o.entity_id IN (...)",
                $made,
            );
        }
        array_map($this->grid->refresh(...), $made);
    }

    /** With what a save of Magento's adds. */
    private function head(array $order): array
    {
        $view = $this->stores->getStore((int) $order['store_id']);
        $names = [$view->getWebsite()->getName(), $view->getGroup()->getName(), $view->getName()];
        return [
            'store_name' => implode("\n", $names),
            'protect_code' => bin2hex(random_bytes(16)),
            'total_item_count' => count($order['items']),
            'shipping_method' => self::shipping($order)['method'] ?? null,
        ] + $order;
    }

    private static function shipping(array $order): array
    {
        return $order['extension_attributes']['shipping_assignments'][0]['shipping'] ?? [];
    }

    /** Takes those fields that are columns. Rows keep their order, and what one lacks gets the column's default. */
    private function fill(string $table, string $idColumn, array $rows): void
    {
        $columns = $this->db->connection()->describeTable($this->db->table($table));
        unset($columns[$idColumn]);
        $defaults = array_map(
            fn(array $column) => $column['DATA_TYPE'] === 'timestamp' ? gmdate('Y-m-d H:i:s') : $column['DEFAULT'],
            array_intersect_key($columns, array_replace([], ...$rows)),
        );
        $this->db->insert(
            $table,
            array_map(fn(array $row) => array_replace($defaults, array_intersect_key($row, $defaults)), $rows),
        );
    }
}
