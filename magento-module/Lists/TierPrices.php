<?php

declare(strict_types=1);

namespace Sluice\Engine\Lists;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Product\Freshness;

/** Tiers, as `products/tier-prices` has them. Not final, since Magento makes a proxy of it. */
class TierPrices implements ItemList
{
    private const TABLE = 'catalog_product_entity_tier_price';
    private const ALL_GROUPS = 'all groups';
    private const TYPES = ['simple', 'virtual', 'downloadable', 'bundle'];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly PricedProducts $products,
        private readonly Freshness $freshness
    ) {
    }

    public function read(array $skus): array
    {
        $found = $this->products->among($skus, self::TYPES);
        $groups = $this->groups();
        $link = $this->tables->link();
        return array_map(fn (array $row) => [
            'sku' => $found[$row[$link]],
            'website_id' => (int) $row['website_id'],
            'customer_group' => $row['all_groups'] ? self::ALL_GROUPS : $groups[$row['customer_group_id']],
            'quantity' => (float) $row['qty'],
            'price' => (float) ($row['percentage_value'] ?? $row['value']),
            'price_type' => $row['percentage_value'] === null ? 'fixed' : 'discount',
        ], $this->stored(array_keys($found)));
    }

    /** Takes tiers for all websites, of products that have none for a single website to clash with. */
    public function write(array $items): array
    {
        $ids = $this->products->of($items);
        $ofWebsites = array_filter($this->stored($ids), fn (array $row) => (int) $row['website_id'] !== 0);
        $groups = array_flip(array_map('mb_strtolower', $this->groups()));
        $rows = [];
        foreach (array_diff($ids, array_column($ofWebsites, 'entity_id')) as $at => $id) {
            if ($row = self::row($items[$at], $groups)) {
                $rows[$at] = $row + ['entity_id' => $id];
            }
        }
        $this->db->upsert(self::TABLE, $rows, ['value', 'percentage_value']);
        $this->freshness->repriced(array_unique(array_column($rows, 'entity_id')));
        return array_keys(array_diff_key($items, $rows));
    }

    private static function row(array $item, array $groups): ?array
    {
        $group = mb_strtolower((string) ($item['customer_group'] ?? ''));
        [$price, $quantity] = [$item['price'] ?? null, $item['quantity'] ?? null];
        $discount = ($item['price_type'] ?? null) === 'discount';
        $fits = ($item['website_id'] ?? null) === 0
            && ($group === self::ALL_GROUPS || isset($groups[$group]))
            && PricedProducts::isAmount($quantity) && $quantity >= 1
            && PricedProducts::isAmount($price)
            && ($discount ? $price > 0 && $price <= 100 : ($item['price_type'] ?? null) === 'fixed');
        return $fits ? [
            'website_id' => 0,
            'all_groups' => (int) ($group === self::ALL_GROUPS),
            'customer_group_id' => $group === self::ALL_GROUPS ? 0 : $groups[$group],
            'qty' => Text::of($quantity),
            'value' => $discount ? 0 : Text::of($price),
            'percentage_value' => $discount ? Text::of($price) : null,
        ] : null;
    }

    private function stored(array $links): array
    {
        $select = $this->db->from(self::TABLE)->where("{$this->tables->link()} IN (?)", $links, \Zend_Db::INT_TYPE);
        return $links ? $this->db->rows($select) : [];
    }

    private function groups(): array
    {
        return $this->db->pairs($this->db->from('customer_group', ['customer_group_id', 'customer_group_code']));
    }
}
