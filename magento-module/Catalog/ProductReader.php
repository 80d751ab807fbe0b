<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;

/** Gives products in the shape of REST's search results. */
final class ProductReader
{
    private const FIELDS = ['name', 'price', 'status', 'visibility', 'weight'];
    private const NOT_CUSTOM = [...self::FIELDS, 'tier_price', 'quantity_and_stock_status'];
    private const STOCK_AMOUNTS = [
        'qty', 'min_qty', 'min_sale_qty', 'max_sale_qty', 'notify_stock_qty', 'qty_increments',
    ];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes
    ) {
    }

    public function bySkus(array $skus, int $storeId): array
    {
        return $this->read($this->tables->entities('sku', array_filter($skus, Text::isStorable(...))), $storeId);
    }

    public function byUrlKeys(array $keys, int $storeId): array
    {
        $keys = array_filter($keys, Text::isStorable(...));
        $link = $this->tables->link();
        $select = $this->db->from('catalog_product_entity_varchar', [$link])
            ->joinLeft(
                ['s' => $this->db->table('catalog_product_entity_varchar')],
                "s.$link = t.$link AND s.attribute_id = t.attribute_id AND s.store_id = $storeId",
                []
            )
            ->where('t.attribute_id = ?', $this->attributes->all()['url_key']->id)
            ->where('s.value_id = t.value_id OR (s.value_id IS NULL AND t.store_id = 0)')
            ->where('t.value IN (?)', $keys);
        return $this->read($this->tables->entities($link, $keys ? $this->db->column($select) : []), $storeId);
    }

    private function read(array $entities, int $storeId): array
    {
        $linkField = $this->tables->link();
        $ids = array_column($entities, 'entity_id');
        $links = array_column($entities, $linkField);
        $values = $this->tables->values($links, $storeId);
        $websites = $this->tables->websites($ids);
        $categories = $this->tables->categories($ids);
        $stock = $this->tables->stock($ids);
        $gallery = $this->tables->gallery($links, $storeId);
        $variations = $this->variations($entities, $storeId);
        $roles = array_keys($this->attributes->roles());
        $products = [];
        foreach ($entities as $entity) {
            [$id, $link] = [$entity['entity_id'], $entity[$linkField]];
            $own = $values[$link] ?? [];
            $more = ['website_ids' => $websites[$id] ?? []];
            if (isset($categories[$id])) {
                $more['category_links'] = $categories[$id];
            }
            if (isset($stock[$id])) {
                $more['stock_item'] = self::stockItem($stock[$id]);
            }
            $products[] = self::fields($entity, $own) + [
                'extension_attributes' => $more + ($variations[$link] ?? []),
                'media_gallery_entries' => array_map(fn (array $entry) => $entry + [
                    'types' => array_values(array_filter($roles, fn ($role) => ($own[$role] ?? 0) === $entry['file'])),
                ], array_values($gallery[$link] ?? [])),
                'custom_attributes' => $this->custom($entity, $own, $categories[$id] ?? []),
            ];
        }
        return $products;
    }

    private static function fields(array $entity, array $values): array
    {
        $number = fn (string $code) => isset($values[$code]) ? (float) $values[$code] : null;
        // REST shows 0 for the types whose price comes from their parts.
        $derived = $entity['type_id'] === 'bundle' && empty($values['price_type']);
        return array_filter([
            'id' => (int) $entity['entity_id'],
            'sku' => $entity['sku'],
            'name' => $values['name'] ?? null,
            'attribute_set_id' => (int) $entity['attribute_set_id'],
            'price' => $derived || $entity['type_id'] === 'configurable' ? 0 : $number('price'),
            'status' => (int) ($values['status'] ?? 1),
            'visibility' => isset($values['visibility']) ? (int) $values['visibility'] : null,
            'type_id' => $entity['type_id'],
            'created_at' => $entity['created_at'],
            'updated_at' => $entity['updated_at'],
            'weight' => $number('weight'),
        ], fn ($value) => $value !== null);
    }

    private function custom(array $entity, array $values, array $categories): array
    {
        $values = array_diff_key($values, array_flip(self::NOT_CUSTOM)) + [
            'required_options' => (string) $entity['required_options'],
            'has_options' => (string) $entity['has_options'],
            'category_ids' => array_column($categories, 'category_id'),
        ];
        $attributes = $this->attributes->all();
        $custom = [];
        foreach ($values as $code => $value) {
            if ($value !== null && $attributes[$code]->isIn((int) $entity['attribute_set_id'])) {
                $custom[] = ['attribute_code' => $code, 'value' => $value];
            }
        }
        return $custom;
    }

    private function variations(array $entities, int $storeId): array
    {
        $linkField = $this->tables->link();
        $parents = array_filter($entities, fn (array $entity) => $entity['type_id'] === 'configurable');
        $parents = array_column($parents, 'entity_id', $linkField);
        $children = $this->tables->children(array_keys($parents));
        $axes = $this->tables->axes(array_keys($parents), $storeId);
        $childEntities = $this->tables->entities('entity_id', array_merge(...$children));
        $childLinks = array_column($childEntities, $linkField, 'entity_id');
        $values = $this->tables->values($childLinks, 0, ['int']);
        $attributes = $this->attributes->byId();
        $variations = [];
        foreach ($parents as $link => $id) {
            $options = [];
            foreach ($axes[$link] ?? [] as $axis) {
                $attribute = $attributes[$axis['attribute_id']];
                $used = array_unique(array_filter(array_map(
                    fn (int $child) => (int) ($values[$childLinks[$child] ?? 0][$attribute->code] ?? 0),
                    $children[$link] ?? []
                )));
                sort($used);
                $axis['label'] ??= $attribute->label;
                $options[] = $axis + [
                    'values' => array_map(fn (int $option) => ['value_index' => $option], $used),
                    'product_id' => (int) $id,
                ];
            }
            $variations[$link] = [
                'configurable_product_options' => $options,
                'configurable_product_links' => $children[$link] ?? [],
            ];
        }
        return $variations;
    }

    private static function stockItem(array $row): array
    {
        unset($row['website_id']);
        foreach ($row as $field => $value) {
            $row[$field] = match (true) {
                $value === null, $field === 'low_stock_date' => $value,
                in_array($field, ProductTables::STOCK_FLAGS, true) => (bool) $value,
                in_array($field, self::STOCK_AMOUNTS, true) => (float) $value,
                default => (int) $value,
            };
        }
        return $row;
    }
}
