<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\StockTables;

/** Products' stock and tiers, as REST's routes for those show them. */
final class StockShapes
{
    /** What a product's tier has for a customer group, where it is for all. */
    public const ALL_GROUPS_ID = 32000;
    public const ALL_GROUPS = 'all groups';

    public function __construct(
        private readonly ProductTables $tables,
        private readonly StockTables $stock,
        private readonly ListTables $lists,
    ) {
    }

    /** @param array<int, array> $products by the id that their values hang on */
    public function addTo(array $products, Selection $wanted): array
    {
        if ($wanted->has('stock') || $wanted->has('levels')) {
            $products = $this->withStock($products, $wanted);
        }
        $links = $wanted->has('tiers') || $wanted->has('tier_prices') ? array_keys($products) : [];
        $tiers = $this->lists->tiers($links, $this->tables->link());
        $groups = $tiers ? $this->lists->groups() : [];
        foreach ($tiers as $link => $rows) {
            if ($wanted->has('tiers')) {
                $products[$link]['tiers'] = array_map(fn(array $row) => self::listedTier($row, $groups), $rows);
            }
            if ($wanted->has('tier_prices')) {
                $products[$link]['tier_prices'] = array_map(self::savedTier(...), $rows);
            }
        }
        return $products;
    }

    private function withStock(array $products, Selection $wanted): array
    {
        $bySource = fn(array $product) => $this->stock->hasSources() &&
            !in_array($product['type_id'], ProductTables::COMPOSITES, true);
        $itemized = $wanted->has('stock')
            ? $products
            : array_filter($products, fn(array $product) => !$bySource($product));
        $items = $this->stock->items(array_column($itemized, 'id'));
        $levels = $wanted->has('levels')
            ? $this->stock->sourceItems(array_column(array_filter($products, $bySource), 'sku'))
            : [];
        foreach ($products as $link => $product) {
            $item = $items[$product['id']] ?? null;
            if ($item) {
                $products[$link]['extension_attributes']['stock_item'] = self::item($item);
            }
            if ($item && !$this->stock->hasSources() && $wanted->has('levels')) {
                $products[$link]['source_items'][] = self::level(
                    StockTables::DEFAULT_SOURCE,
                    $item['qty'],
                    $item['is_in_stock'],
                );
            }
            foreach ($levels[Text::fold($product['sku'])] ?? [] as $row) {
                $products[$link]['source_items'][] = self::level($row['source_code'], $row['quantity'], $row['status']);
            }
        }
        return $products;
    }

    private static function level(string $source, mixed $quantity, mixed $status): array
    {
        return ['source_code' => $source, 'quantity' => (float) $quantity, 'status' => (int) $status];
    }

    private static function item(array $row): array
    {
        unset($row['website_id']);
        foreach ($row as $field => $value) {
            $row[$field] = match (true) {
                $value === null, $field === 'low_stock_date' => $value,
                in_array($field, StockTables::FLAGS, true) => (bool) $value,
                default => $value + 0,
            };
        }
        return $row;
    }

    private static function listedTier(array $row, array $groups): array
    {
        return [
            'website_id' => (int) $row['website_id'],
            'customer_group' => $row['all_groups'] ? self::ALL_GROUPS : $groups[$row['customer_group_id']],
            'quantity' => (float) $row['qty'],
            'price' => (float) ($row['percentage_value'] ?? $row['value']),
            'price_type' => $row['percentage_value'] === null ? 'fixed' : 'discount',
        ];
    }

    private static function savedTier(array $row): array
    {
        return [
            'customer_group_id' => $row['all_groups'] ? self::ALL_GROUPS_ID : (int) $row['customer_group_id'],
            'qty' => (float) $row['qty'],
            'value' => (float) $row['value'],
            'extension_attributes' =>
                ['website_id' => (int) $row['website_id']] +
                ($row['percentage_value'] === null ? [] : ['percentage_value' => (float) $row['percentage_value']]),
        ];
    }
}
