<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\EntryIds;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\Relations;

/** A bundle's options, each with the products that a shopper picks from. */
final class Bundles implements Facet
{
    private const OPTIONS = 'catalog_product_bundle_option';
    private const SELECTIONS = 'catalog_product_bundle_selection';
    private const TYPES = ['select', 'radio', 'checkbox', 'multi'];

    public function __construct(
        private readonly Database $db,
        private readonly ListTables $lists,
        private readonly Relations $relations,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->more['bundle_product_options']);
    }

    public function planner(array $changes): \Closure
    {
        $stored = $this->lists->bundleOptions(Change::ids($changes));
        $inside = fn(array $lists, string $field) => array_merge(
            ...array_filter(array_column($lists, $field), 'is_array'),
        );
        $options = $inside(array_column($changes, 'more'), 'bundle_product_options');
        $find = $this->relations->finder(array_column($inside($options, 'product_links'), 'sku'));
        return function (Change $change) use ($stored, $find): array {
            $change->requireType('bundle', 'the bundle options');
            $known = new EntryIds($stored[$change->id] ?? [], 'option_id');
            $options = array_map(
                fn(array $given) => self::option($given, $known->take($given['option_id'] ?? null), $find),
                $change->more['bundle_product_options'],
            );
            return ['stored' => $stored[$change->id] ?? [], 'options' => $options];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $options = $titles = $selections = $parts = [];
        foreach ($changes as $at => $change) {
            $parts[$change->id] = array_column(
                array_merge(...array_column($plans[$at]['options'], 'selections')),
                'product_id',
            );
            foreach ($plans[$at]['options'] as $option) {
                $option['row']['parent_id'] = $change->id;
                $options[] = $option;
            }
        }
        $stored = array_merge(...array_column($plans, 'stored'));
        $ids = $this->db->sync(self::OPTIONS, 'option_id', 'parent_id', $stored, array_column($options, 'row'));
        foreach ($options as $at => $option) {
            $key = ['option_id' => $ids[$at], 'parent_product_id' => $option['row']['parent_id']];
            $titles[] = $key + ['store_id' => 0, 'title' => $option['title']];
            array_push($selections, ...array_map(fn(array $selection) => $selection + $key, $option['selections']));
        }
        $this->db->insert('catalog_product_bundle_option_value', $titles, ['title']);
        $this->db->sync(
            self::SELECTIONS,
            'selection_id',
            'option_id',
            array_merge(...array_column($stored, 'selections')),
            $selections,
        );
        $this->relations->set($parts, $effects);
        $effects->wrote(self::SELECTIONS, array_keys($parts));
        $effects->note(Effects::OPTIONS, array_keys($parts));
    }

    private static function option(array $given, ?array $stored, \Closure $find): array
    {
        $type = Text::of($given['type'] ?? '');
        Refusal::unless(in_array($type, self::TYPES, true), "a bundle option of the type $type");
        $known = new EntryIds($stored['selections'] ?? [], 'selection_id');
        return [
            'title' =>
                Text::within($given['title'] ?? null, 255, 'a title') ??
                throw Refusal::unsupported('a bundle option with no title'),
            'row' => [
                'option_id' => $stored['option_id'] ?? null,
                'required' => Text::flag($given['required'] ?? null),
                'position' => Text::id($given['position'] ?? 0),
                'type' => $type,
            ],
            'selections' => array_map(
                fn(array $link) => self::selection($link, $known->take($link['id'] ?? null), $find($link['sku'] ?? '')),
                array_values($given['product_links'] ?? []),
            ),
        ];
    }

    private static function selection(array $given, ?array $stored, array $product): array
    {
        if (in_array($product['type_id'], ProductTables::COMPOSITES, true)) {
            throw Refusal::failed(
                "{$product['sku']} is made of other products, and cannot be a part of a bundle.",
                'bundle_values',
            );
        }
        return [
            'selection_id' => $stored['selection_id'] ?? null,
            'product_id' => (int) $product['entity_id'],
            'position' => Text::id($given['position'] ?? 0),
            'is_default' => Text::flag($given['is_default'] ?? null),
            'selection_price_type' => Text::flag($given['price_type'] ?? ($stored['selection_price_type'] ?? null)),
            'selection_price_value' => Text::number(
                $given['price'] ?? ($stored['selection_price_value'] ?? null),
                'a price',
            ),
            'selection_qty' => Text::number($given['qty'] ?? null, 'a quantity'),
            'selection_can_change_qty' => Text::flag($given['can_change_quantity'] ?? null),
        ];
    }
}
