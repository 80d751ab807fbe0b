<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\StockTables;

/**
 * The stock status of products that are made of others. One goes out of stock with its last part, and comes back with
 * a part unless someone took it off sale. A part counts as in stock at any source that is on.
 */
final class ParentStock
{
    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $products,
        private readonly StockTables $stock,
        private readonly StockRules $rules,
        private readonly StockIndex $index,
    ) {
    }

    /** @param Change[] $changes */
    public function update(array $changes, Effects $effects): void
    {
        $told = array_filter(
            $changes,
            fn(Change $change) => !$change->isNew && isset($change->more['stock_item']['is_in_stock']),
        );
        $ids = array_diff(
            [...$effects->of(Effects::PARTS), ...$this->products->parents($effects->of(Effects::STATUSES))],
            Change::ids($told),
        );
        $needs = $this->needs($ids);
        if (!$needs) {
            return;
        }
        // Batches side by side may each hold some parts of one parent. The lock lets the later one see the other's.
        $this->db->run(
            'SELECT 1 FROM {cataloginventory_stock_item} WHERE product_id IN (...) ORDER BY product_id FOR UPDATE',
            array_keys($needs),
        );
        $available = $this->available(array_merge(...array_map(fn(array $groups) => array_merge(...$groups), $needs)));
        $new = array_flip(Change::ids(array_filter($changes, fn(Change $change) => $change->isNew)));
        $moves = $onSale = [];
        foreach ($this->stock->items(array_keys($needs)) as $id => $item) {
            $buyable = !array_filter(
                $needs[$id],
                fn(array $group) => !array_intersect_key(array_flip($group), $available),
            );
            if (
                $buyable
                    ? !$item['is_in_stock'] && $item['stock_status_changed_auto']
                    : $item['is_in_stock'] || isset($new[$id])
            ) {
                $moves[(int) $buyable][] = $id;
            }
            if ($buyable && ($item['is_in_stock'] || $item['stock_status_changed_auto'])) {
                $onSale[$id] = ['stock_status' => 1];
            }
        }
        foreach ($moves as $status => $moved) {
            $this->db->run(
                "UPDATE {cataloginventory_stock_item} SET is_in_stock = $status, stock_status_changed_auto = 1
                WHERE product_id IN (...)",
                $moved,
            );
        }
        $changed = array_merge($this->index->set($onSale), ...$moves);
        $effects->wrote('cataloginventory_stock_item', $changed);
        foreach ([Effects::LISTINGS, 'catalog_product_price', 'catalogsearch_fulltext'] as $kind) {
            $effects->note($kind, $changed);
        }
    }

    /** @return array<int, int[][]> for each product with parts, the groups of which it needs one part each */
    private function needs(array $ids): array
    {
        $needs = [];
        $bundles = array_filter(
            $this->products->entities('entity_id', $ids),
            fn(array $entity) => $entity['type_id'] === 'bundle',
        );
        $required = $this->db->rows(
            'SELECT o.parent_id, o.option_id, s.product_id FROM {catalog_product_bundle_option} o
            JOIN {catalog_product_bundle_selection} s USING (option_id) WHERE o.parent_id IN (...) AND o.required',
            Text::ids(array_column($bundles, 'entity_id')),
        );
        foreach ($required as $row) {
            $needs[$row['parent_id']][$row['option_id']][] = (int) $row['product_id'];
        }
        foreach ($this->products->parts(array_diff($ids, array_keys($needs))) as $id => $parts) {
            $needs[$id] = [$parts];
        }
        return $needs;
    }

    /** @return array<int, mixed> those of the products that are in stock somewhere, by id */
    private function available(array $ids): array
    {
        $items = $this->stock->items($ids);
        $available = array_filter($items, fn(array $item) => $this->rules->salable($item));
        $elsewhere = $this->db->pairs(
            "SELECT e.entity_id, SUM(i.quantity) FROM {catalog_product_entity} e
            JOIN {inventory_source_item} i ON i.sku = e.sku AND i.status = 1 AND i.source_code <> 'default'
            JOIN {inventory_source} s ON s.source_code = i.source_code AND s.enabled
            WHERE e.entity_id IN (...) GROUP BY 1",
            $this->stock->hasSources() ? array_keys(array_diff_key($items, $available)) : [],
        );
        return $available + array_filter(
            $elsewhere,
            fn(string $quantity, int $id) => $this->rules->covers($items[$id], (float) $quantity),
            ARRAY_FILTER_USE_BOTH,
        );
    }
}
