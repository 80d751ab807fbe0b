<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\StockTables;

/** What knows a product by its SKU. Links, variants, tiers and URLs go by its id. */
final class SkuReferences
{
    private const RESERVATIONS = 'inventory_reservation';

    /** The columns that hold conditions, by table. */
    private const RULES = [
        'catalogrule' => 'conditions_serialized',
        'salesrule' => "CONCAT_WS(' ', conditions_serialized, actions_serialized)",
    ];

    private const SKU_CONDITION = '/"attribute":"sku","operator":"[^"]*","value":("(?:[^"\\\\]|\\\\.)*")/';

    public function __construct(private readonly Database $db, private readonly StockTables $stock)
    {
    }

    /** @return array<string, float> those of some SKUs that orders hold in any stock, folded */
    public function reserved(array $skus): array
    {
        $sums = array_map(fn(int $stock) => array_filter($this->stock->reservations($skus, $stock)), $this->stocks());
        return array_replace([], ...$sums);
    }

    /** @param array<array{id: int, old: string, new: string}> $renames */
    public function follow(array $renames): void
    {
        if (!$this->stock->hasSources()) {
            return;
        }
        $other = array_filter($renames, fn(array $rename) => Text::fold($rename['old']) !== Text::fold($rename['new']));
        $tables = [
            'inventory_source_item',
            'inventory_low_stock_notification_configuration',
            // The default stock's index is a view of the products.
            ...array_map(fn(int $stock) => "inventory_stock_$stock", array_diff($this->stocks(), [1])),
        ];
        foreach (array_filter($tables, $this->exists(...)) as $table) {
            // A deleted product may have left rows under the new SKU.
            $this->db->run("DELETE FROM {{$table}} WHERE sku IN (...)", array_column($other, 'new'));
            $this->rename($table, $renames);
        }
        $this->rename(self::RESERVATIONS, $renames);
        $this->followInOrders(array_column($renames, 'new', 'id'));
    }

    /** @return string[] a warning for each price rule whose conditions name one of some SKUs */
    public function rulesNaming(array $skus): array
    {
        $folded = array_map(Text::fold(...), $skus);
        $warnings = [];
        foreach (array_filter(self::RULES, $this->exists(...), ARRAY_FILTER_USE_KEY) as $table => $column) {
            $sql = "SELECT name, $column terms FROM {{$table}} WHERE is_active AND $column LIKE '%\"sku\"%'";
            foreach ($this->db->rows($sql) as ['name' => $name, 'terms' => $terms]) {
                preg_match_all(self::SKU_CONDITION, $terms, $lists);
                $named = explode(',', implode(',', array_map('json_decode', $lists[1])));
                if (array_intersect(array_map(fn(string $sku) => Text::fold(trim($sku)), $named), $folded)) {
                    $warnings[] = "The store's price rule \"$name\" names a SKU that was renamed. " .
                        'Put the new SKU in its conditions.';
                }
            }
        }
        return $warnings;
    }

    private function rename(string $table, array $renames): void
    {
        $cases = str_repeat(' WHEN ? THEN ?', count($renames));
        $old = array_column($renames, 'old');
        $this->db->connection()->query(
            "UPDATE `{$this->db->table($table)}` SET sku = CASE sku$cases END
            WHERE sku IN (" . implode(',', array_fill(0, count($old), '?')) . ')',
            [...array_merge(...array_map(null, $old, array_column($renames, 'new'))), ...$old],
        );
    }

    /**
     * An order keeps the SKUs that it was placed with. But when a configurable's item is shipped, cancelled or
     * returned, Magento finds its variant's stock by a SKU among the item's options.
     *
     * @param array<int, string> $skus the new ones, by product
     */
    private function followInOrders(array $skus): void
    {
        $sql = "SELECT p.item_id, p.product_options, v.product_id FROM {sales_order_item} v
            JOIN {sales_order_item} p ON p.item_id = v.parent_item_id AND p.product_type = 'configurable'
            WHERE v.product_id IN (...) AND p.qty_ordered > p.qty_canceled + p.qty_refunded";
        $rows = [];
        foreach ($this->db->rows($sql, array_keys($skus)) as $item) {
            $options = json_decode((string) $item['product_options']);
            if (isset($options->simple_sku)) {
                $options->simple_sku = $skus[$item['product_id']];
                $rows[] = ['item_id' => (int) $item['item_id'], 'product_options' => json_encode($options)];
            }
        }
        $this->db->insert('sales_order_item', $rows, ['product_options']);
    }

    /** @return int[] */
    private function stocks(): array
    {
        return $this->stock->hasSources() ? $this->db->ids('SELECT stock_id FROM {inventory_stock}') : [];
    }

    private function exists(string $table): bool
    {
        return $this->db->connection()->isTableExists($this->db->table($table));
    }
}
