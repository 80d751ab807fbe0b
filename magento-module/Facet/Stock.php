<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\StockTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\SourceItems;
use Sluice\Engine\Write\StockIndex;
use Sluice\Engine\Write\StockRules;

/** A product's stock item, and its quantities at any source. The item follows the default source. */
final class Stock implements Facet
{
    private const TABLE = 'cataloginventory_stock_item';

    /** The fields that may be given, with what a new product gets. */
    private const DEFAULTS = [
        'qty' => null,
        'is_in_stock' => 0,
        'is_qty_decimal' => 0,
        'is_decimal_divided' => 0,
        'min_qty' => 0,
        'use_config_min_qty' => 1,
        'min_sale_qty' => 1,
        'use_config_min_sale_qty' => 1,
        'max_sale_qty' => 0,
        'use_config_max_sale_qty' => 1,
        'backorders' => 0,
        'use_config_backorders' => 1,
        'notify_stock_qty' => null,
        'use_config_notify_stock_qty' => 1,
        'manage_stock' => 0,
        'use_config_manage_stock' => 1,
        'qty_increments' => 0,
        'use_config_qty_increments' => 1,
        'enable_qty_increments' => 0,
        'use_config_enable_qty_inc' => 1,
    ];
    private const DERIVED = ['stock_status_changed_auto' => 0, 'low_stock_date' => null];

    public function __construct(
        private readonly Database $db,
        private readonly StockTables $tables,
        private readonly StockRules $rules,
        private readonly SourceItems $sourceItems,
        private readonly StockIndex $index,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->more['stock_item']) ||
            isset($change->body['source_items']) ||
            ($change->isNew && !$change->deletes);
    }

    public function planner(array $changes): \Closure
    {
        $sources = $this->tables->sources();
        return function (Change $change) use ($sources): array {
            $fields = self::fields($change->more['stock_item'] ?? []);
            $levels = [];
            foreach ($change->body['source_items'] ?? [] as $item) {
                Refusal::unless(in_array($item['source_code'] ?? null, $sources, true), 'an unknown source');
                Refusal::unless(!$change->isComposite(), "a quantity of a $change->type product");
                $levels[$item['source_code']] =
                    ($item['delete'] ?? false) === true
                        ? null
                        : [
                            'quantity' => Text::number($item['quantity'] ?? '', 'a quantity', true),
                            'status' => Text::flag($item['status'] ?? ''),
                        ];
            }
            if (array_key_exists(StockTables::DEFAULT_SOURCE, $levels)) {
                $level = $levels[StockTables::DEFAULT_SOURCE];
                $fields = ['qty' => $level['quantity'] ?? 0.0, 'is_in_stock' => $level['status'] ?? 0] + $fields;
            }
            return ['fields' => $fields, 'levels' => $levels];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $itemized = array_filter(
            $changes,
            fn(Change $change, int $at) => $change->isNew || $plans[$at]['fields'],
            ARRAY_FILTER_USE_BOTH,
        );
        $existing = array_filter($itemized, fn(Change $change) => !$change->isNew);
        $stored = $this->tables->items(Change::ids($existing));
        $reserved = $this->tables->reservations(array_column($existing, 'sku'));
        $levels = array_map(fn(array $plan) => $plan['levels'], $plans);
        $rows = $statuses = $flipped = $notified = [];
        foreach ($itemized as $at => $change) {
            $fields = $plans[$at]['fields'];
            $before = $stored[$change->id] ?? null;
            $asked = array_replace(
                self::DEFAULTS + self::DERIVED,
                array_intersect_key($before ?? [], self::DEFAULTS + self::DERIVED),
                $fields,
            );
            $item = $change->isComposite() ? self::ofComposite($asked, $fields) : $this->rules->settled($asked);
            $key = [
                'item_id' => $before ? (int) $before['item_id'] : null,
                'product_id' => $change->id,
                'stock_id' => 1,
            ];
            $rows[(bool) $before][] = $key + $item;
            if (!$change->isComposite() && (isset($fields['qty']) || isset($fields['is_in_stock']))) {
                $levels[$at] += [
                    StockTables::DEFAULT_SOURCE => [
                        'quantity' => (float) $asked['qty'],
                        'status' => (int) $asked['is_in_stock'],
                    ],
                ];
            }
            if ($before && (!$change->isComposite() || isset($fields['is_in_stock']))) {
                $salable = $this->rules->salable($item, $reserved[Text::fold($change->sku)] ?? 0);
                $statuses[$change->id] = ['qty' => (float) $item['qty'], 'stock_status' => (int) $salable];
            }
            if ($before && $this->rules->salable($item) !== $this->rules->salable($before)) {
                $flipped[] = $change->id;
            }
            if (
                !$change->isComposite() &&
                array_intersect_key($fields, ['notify_stock_qty' => 1, 'use_config_notify_stock_qty' => 1])
            ) {
                $notified[] = [
                    'sku' => $change->sku,
                    'notify_stock_qty' => $item['use_config_notify_stock_qty'] ? null : $item['notify_stock_qty'],
                ];
            }
        }
        // Only what was given is set, so that an order placed just now keeps its quantity when a setting changes.
        $this->update($rows[true] ?? [], array_combine(array_column($changes, 'id'), array_column($plans, 'fields')));
        $this->db->insert(self::TABLE, $rows[false] ?? []);
        $this->sourceItems->notifyAt($notified);
        $flipped = [
            ...$flipped,
            ...$this->index->set($statuses),
            ...$this->sourceItems->write($changes, $levels, $effects),
        ];
        $effects->wrote(self::TABLE, Change::ids($itemized));
        // A product that is out of stock has no row in these, and no trigger of theirs watches stock.
        foreach ([Effects::LISTINGS, Effects::STATUSES, 'catalog_product_price', 'catalogsearch_fulltext'] as $kind) {
            $effects->note($kind, $flipped);
        }
    }

    private function update(array $rows, array $fields): void
    {
        $alike = [];
        foreach ($rows as $row) {
            $columns = array_keys($fields[$row['product_id']] + self::DERIVED + ['is_in_stock' => 1]);
            $alike[implode(',', $columns)][] = array_intersect_key(
                $row,
                array_flip(['item_id', 'product_id', 'stock_id', ...$columns]),
            );
        }
        foreach ($alike as $columns => $some) {
            $this->db->insert(self::TABLE, $some, explode(',', $columns));
        }
    }

    /** A status that is given stands. One that the store set goes on following the parts. */
    private static function ofComposite(array $item, array $given): array
    {
        return array_replace(
            $item,
            ['qty' => 0],
            isset($given['is_in_stock']) ? ['stock_status_changed_auto' => 0] : [],
        );
    }

    private static function fields(array $given): array
    {
        Refusal::unlessOnly($given, array_keys(self::DEFAULTS));
        foreach ($given as $field => $value) {
            $given[$field] = match (true) {
                in_array($field, StockTables::AMOUNTS, true) => Text::number(
                    $value,
                    "a value of $field",
                    $field === 'qty' || $field === 'min_qty',
                ),
                $field === 'backorders' && $value == 2 && !is_bool($value) => 2,
                default => Text::flag($value),
            };
        }
        return $given;
    }
}
