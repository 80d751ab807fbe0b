<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;

/** Links variants. The importer's own step guesses the next free id, which two batches would both guess. */
final class Variants
{
    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes
    ) {
    }

    public function plan(Change $change, ?array $options, ?array $links): void
    {
        if ($options === null && $links === null) {
            return;
        }
        Refusal::unless($change->type === 'configurable', 'variants of a product that is not configurable');
        $stored = array_map(self::axis(...), $change->storedAxes);
        $axes = $options === null ? $stored : array_map(self::axis(...), $options);
        sort($stored);
        if ($stored) {
            sort($axes);
            Refusal::unless($axes === $stored, 'changing what a product varies by');
        } else {
            Refusal::unless(!in_array([], array_map(fn ($o) => $o['values'] ?? [], $options ?? [])), 'an empty option');
            $change->addedAxes = $axes;
        }
        $children = Text::ids($links ?? $change->storedChildren);
        Refusal::unless(!array_diff($change->storedChildren, $children), 'removing a variant');
        $change->addedChildren = array_values(array_diff($children, $change->storedChildren));
        $this->check($change, array_column($axes, 'attribute_id'), $children);
    }

    public function save(Change $change): void
    {
        $connection = $this->db->connection();
        $table = $this->db->table('catalog_product_super_attribute');
        foreach ($change->addedAxes as $axis) {
            $connection->insert($table, ['product_id' => $change->id] + array_diff_key($axis, ['label' => 1]));
            $this->db->insert('catalog_product_super_attribute_label', [[
                'product_super_attribute_id' => $connection->lastInsertId($table),
                'store_id' => 0,
                'use_default' => 0,
                'value' => $axis['label'],
            ]]);
        }
        if ($change->addedAxes) {
            $connection->update(
                $this->db->table('catalog_product_entity'),
                ['has_options' => 1, 'required_options' => 1],
                ['entity_id = ?' => $change->id]
            );
        }
        $linkTables = ['catalog_product_super_link' => 'product_id', 'catalog_product_relation' => 'child_id'];
        foreach ($linkTables as $name => $column) {
            $link = fn (int $child) => ['parent_id' => $change->id, $column => $child];
            $this->db->insert($name, array_map($link, $change->addedChildren));
        }
    }

    private function check(Change $change, array $attributeIds, array $children): void
    {
        $attributes = array_intersect_key($this->attributes->byId(), array_flip($attributeIds));
        Refusal::unless($attributes && count($attributes) === count($attributeIds), 'missing or repeated options');
        foreach ($attributes as $attribute) {
            $fit = $attribute->global && $attribute->input === 'select' && $attribute->isIn($change->setId);
            Refusal::unless($fit, "varying by $attribute->code");
        }
        $types = array_column($this->tables->entities('entity_id', $children), 'type_id');
        $plain = array_intersect($types, ['simple', 'virtual']);
        Refusal::unless(count($plain) === count($children), 'a variant that is unknown, or not simple or virtual');
        $values = $this->tables->values($children, 0, ['int']);
        $seen = [];
        foreach ($children as $child) {
            $own = array_map(fn ($attribute) => $values[$child][$attribute->code] ?? null, $attributes);
            $key = implode(',', $own);
            Refusal::unless(!in_array(null, $own, true) && !isset($seen[$key]), 'a variant with no values of its own');
            $seen[$key] = true;
        }
    }

    private static function axis(array $option): array
    {
        $label = Text::of($option['label'] ?? '');
        Refusal::unless($label !== '' && Text::isStorable($label) && mb_strlen($label) <= 255, 'an odd option label');
        return [
            'attribute_id' => Text::id($option['attribute_id'] ?? null),
            'label' => $label,
            'position' => Text::id($option['position'] ?? 0),
        ];
    }
}
