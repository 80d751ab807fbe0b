<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Read\StockShapes;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;

/** A product's tier prices: `tier_prices` sets the list as in a save, and `tiers` changes it as the list routes do. */
final class Tiers implements Facet
{
    private const TABLE = 'catalog_product_entity_tier_price';

    public function __construct(
        private readonly Database $db,
        private readonly ListTables $lists,
        private readonly Sites $sites,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->body['tier_prices']) || isset($change->body['tiers']);
    }

    public function planner(array $changes): \Closure
    {
        $stored = $this->lists->tiers(Change::ids($changes));
        $groups = array_flip(array_map('mb_strtolower', $this->lists->groups())) + [
            StockShapes::ALL_GROUPS => StockShapes::ALL_GROUPS_ID,
        ];
        $websites = $this->sites->websites() + [0 => true];
        return function (Change $change) use ($stored, $groups, $websites): array {
            $held = [];
            foreach ($stored[$change->id] ?? [] as $row) {
                $held[self::slot($row)] = $row;
            }
            $gone = isset($change->body['tier_prices']) ? $held : [];
            $rows = [];
            $given = [
                ...array_map(self::listed(...), $change->body['tier_prices'] ?? []),
                ...$change->body['tiers'] ?? [],
            ];
            foreach ($given as $tier) {
                $row = self::row($tier, $groups, $websites);
                $slot = self::slot($row);
                unset($gone[$slot], $rows[$slot]);
                if (($tier['delete'] ?? false) === true) {
                    $gone += array_intersect_key($held, [$slot => true]);
                } else {
                    $fits =
                        !$change->isComposite() || ($change->type === 'bundle' && $row['percentage_value'] !== null);
                    Refusal::unless($fits, "such a tier of a $change->type product");
                    $rows[$slot] = $row + ['value_id' => isset($held[$slot]) ? (int) $held[$slot]['value_id'] : null];
                }
            }
            self::checkOverlaps(array_diff_key($rows, $held), $rows + array_diff_key($held, $gone));
            return ['gone' => array_values($gone), 'rows' => $rows];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $rows = [];
        foreach ($changes as $at => $change) {
            foreach ($plans[$at]['rows'] as $row) {
                $rows[isset($row['value_id'])][] = $row + ['entity_id' => $change->id];
            }
        }
        $this->db->delete(
            self::TABLE,
            'value_id',
            Text::ids(array_column(array_merge(...array_column($plans, 'gone')), 'value_id')),
        );
        $this->db->insert(self::TABLE, $rows[true] ?? [], ['value', 'percentage_value']);
        $this->db->insert(self::TABLE, $rows[false] ?? []);
        $effects->wrote(self::TABLE, Change::ids($changes));
        $effects->note(Effects::PRICES, Change::ids($changes));
        // No trigger tells the search engine, which filters by price.
        $effects->note('catalogsearch_fulltext', Change::ids($changes));
    }

    private static function listed(array $tier): array
    {
        $percent = $tier['extension_attributes']['percentage_value'] ?? null;
        return [
            'website_id' => $tier['extension_attributes']['website_id'] ?? 0,
            'group_id' => Text::id($tier['customer_group_id'] ?? StockShapes::ALL_GROUPS_ID),
            'quantity' => $tier['qty'] ?? null,
            'price' => $percent ?? ($tier['value'] ?? null),
            'price_type' => $percent === null ? 'fixed' : 'discount',
        ];
    }

    private static function row(array $tier, array $groups, array $websites): array
    {
        $group = $tier['group_id'] ?? ($groups[mb_strtolower(Text::of($tier['customer_group'] ?? ''))] ?? null);
        $website = Text::id($tier['website_id'] ?? null);
        $price = Text::number($tier['price'] ?? '', "a tier's price");
        $quantity = Text::number($tier['quantity'] ?? '', "a tier's quantity");
        $discount = ($tier['price_type'] ?? null) === 'discount';
        $sound = $quantity > 0 && ($discount ? $price > 0 && $price <= 100 : ($tier['price_type'] ?? null) === 'fixed');
        Refusal::unless(
            in_array($group, $groups, true) && isset($websites[$website]),
            'a tier of an unknown group or website',
        );
        Refusal::unless($sound || ($tier['delete'] ?? false) === true, 'a tier with such a price or quantity');
        return [
            'website_id' => $website,
            'all_groups' => (int) ($group === StockShapes::ALL_GROUPS_ID),
            'customer_group_id' => $group === StockShapes::ALL_GROUPS_ID ? 0 : $group,
            'qty' => $quantity,
            'value' => $discount ? 0 : $price,
            'percentage_value' => $discount ? $price : null,
        ];
    }

    /** The store rejects a website's tier beside the same one for all websites, and the reverse. */
    private static function checkOverlaps(array $new, array $all): void
    {
        foreach ($new as $row) {
            foreach ($all as $other) {
                $alike = self::slot(['website_id' => 0] + $row) === self::slot(['website_id' => 0] + $other);
                Refusal::unless(
                    !$alike || !$row['website_id'] === !$other['website_id'],
                    'one tier both for a website and for all',
                );
            }
        }
    }

    private static function slot(array $row): string
    {
        return "{$row['website_id']} " .
            ($row['all_groups'] ? 'all' : $row['customer_group_id']) .
            ' ' .
            (float) $row['qty'];
    }
}
