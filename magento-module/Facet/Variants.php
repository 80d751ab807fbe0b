<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attribute;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\Relations;

/** A configurable product's variants, and the attributes that they differ by. */
final class Variants implements Facet
{
    private const AXES = 'catalog_product_super_attribute';
    private const LINKS = 'catalog_product_super_link';

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
        private readonly Relations $relations,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->more['configurable_product_options']) ||
            isset($change->more['configurable_product_links']);
    }

    public function planner(array $changes): \Closure
    {
        $storedAxes = $this->tables->axes(Change::ids($changes), 0);
        $storedVariants = $this->tables->variants(Change::ids($changes));
        $given = array_filter(array_column(array_column($changes, 'more'), 'configurable_product_links'), 'is_array');
        $ids = array_map('intval', array_filter(array_merge(...$given, ...$storedVariants), 'is_numeric'));
        $types = array_column($this->tables->entities('entity_id', $ids), 'type_id', 'entity_id');
        $selects = array_filter(
            $this->attributes->byId(),
            fn(Attribute $one) => $one->input === 'select' && $one->scope === Attribute::GLOBAL,
        );
        $values = $this->tables->values($ids, $selects, [0]);
        return function (Change $change) use ($storedAxes, $storedVariants, $types, $selects, $values): array {
            $change->requireType('configurable', 'the variants');
            $stored = array_column($storedAxes[$change->id] ?? [], null, 'attribute_id');
            $axes = $codes = $seen = [];
            foreach ($change->more['configurable_product_options'] ?? $stored as $axis) {
                $attribute = $selects[Text::id($axis['attribute_id'] ?? null)] ?? null;
                Refusal::unless(
                    (bool) $attribute?->isIn($change->setId),
                    'variants by an attribute that is no global dropdown of the set',
                );
                $codes[$attribute->id] = $attribute->code;
                $axes[$attribute->id] = [
                    'product_super_attribute_id' => $stored[$attribute->id]['product_super_attribute_id'] ?? null,
                    'attribute_id' => $attribute->id,
                    'position' => Text::id($axis['position'] ?? 0),
                    'label' => Text::within($axis['label'] ?? null, 255, 'a label') ?? $attribute->label,
                ];
            }
            $variants = Text::ids($change->more['configurable_product_links'] ?? ($storedVariants[$change->id] ?? []));
            foreach ($variants as $variant) {
                $plain = isset($types[$variant]) && !in_array($types[$variant], ProductTables::COMPOSITES, true);
                Refusal::unless($plain, 'a variant that is unknown, or made of other products');
                $own = array_map(fn(string $code) => $values[$variant][0][$code] ?? null, $codes);
                Refusal::unless(
                    $own && !in_array(null, $own, true) && !isset($seen[implode(',', $own)]),
                    'a variant with no values of its own',
                );
                $seen[implode(',', $own)] = true;
            }
            return ['stored' => array_values($stored), 'axes' => $axes, 'variants' => $variants];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $stored = $this->db->rows(
            'SELECT * FROM {catalog_product_super_link} WHERE parent_id IN (...)',
            Change::ids($changes),
        );
        $linkIds = array_combine(
            array_map(fn(array $row) => "{$row['parent_id']} {$row['product_id']}", $stored),
            array_column($stored, 'link_id'),
        );
        $axes = $labels = $links = $parts = [];
        foreach ($changes as $at => $change) {
            foreach ($plans[$at]['axes'] as $axis) {
                $labels[] = ['store_id' => 0, 'use_default' => 0, 'value' => array_pop($axis)];
                $axes[] = $axis + ['product_id' => $change->id];
            }
            foreach ($parts[$change->id] = $plans[$at]['variants'] as $variant) {
                $links[] = [
                    'link_id' => $linkIds["$change->id $variant"] ?? null,
                    'parent_id' => $change->id,
                    'product_id' => $variant,
                ];
            }
        }
        $ids = $this->db->sync(
            self::AXES,
            'product_super_attribute_id',
            'product_id',
            array_merge(...array_column($plans, 'stored')),
            $axes,
        );
        foreach ($ids as $at => $id) {
            $labels[$at]['product_super_attribute_id'] = $id;
        }
        $this->db->insert('catalog_product_super_attribute_label', $labels, ['value']);
        $this->db->sync(self::LINKS, 'link_id', 'parent_id', $stored, $links);
        $this->relations->set($parts, $effects);
        $effects->wrote(self::LINKS, array_keys($parts));
        $effects->note(Effects::OPTIONS, array_keys($parts));
    }
}
