<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\Attribute;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\ProductTables;

/** Gives products in the shape of REST's search results, with only the parts that are asked for. */
final class ProductReader
{
    private const FIELDS = ['name', 'price', 'status', 'visibility', 'weight'];
    private const NO_VALUES = ['tier_price', 'quantity_and_stock_status'];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
        private readonly ListTables $lists,
        private readonly GalleryShapes $galleries,
        private readonly ListShapes $listShapes,
        private readonly StockShapes $stockShapes,
    ) {
    }

    public function bySkus(array $skus, Selection $wanted): array
    {
        return $this->read($this->tables->bySkus($skus), $wanted);
    }

    public function byIds(array $ids, Selection $wanted): array
    {
        return $this->read($this->tables->entities($this->tables->link(), $ids), $wanted);
    }

    public function byVariants(array $ids, Selection $wanted): array
    {
        return $this->byIds($this->tables->configurables($ids), $wanted);
    }

    public function after(int $id, int $most, Selection $wanted): array
    {
        $ids = $this->db->ids(
            "SELECT DISTINCT entity_id FROM {catalog_product_entity} WHERE entity_id > $id ORDER BY 1 LIMIT $most",
        );
        return $this->read($this->tables->entities('entity_id', $ids), $wanted);
    }

    private function read(array $rows, Selection $wanted): array
    {
        $entities = array_column($rows, null, $this->tables->link());
        if (!$entities) {
            return [];
        }
        $attributes = $this->attributesOf($wanted);
        $values = $this->tables->values(array_keys($entities), $attributes, [0, $wanted->storeId, ...$wanted->views]);
        $titles = $wanted->views && ($wanted->has('options') || $wanted->has('bundle'))
            ? $this->lists->optionTitles(array_keys($entities)) : [];
        $products = [];
        foreach ($entities as $link => $entity) {
            $inSet = fn(int $storeId) => array_filter(
                $values[$link][$storeId] ?? [],
                fn(string $code) => $attributes[$code]->isIn((int) $entity['attribute_set_id']),
                ARRAY_FILTER_USE_KEY,
            );
            $products[$link] = self::shape($entity, $inSet($wanted->storeId) + $inSet(0), $wanted);
            foreach ($wanted->views as $view) {
                // The storefront pays no heed to a store view's row of a global attribute.
                $heeded = fn(string $code) => $attributes[$code]->scope !== Attribute::GLOBAL;
                $products[$link]['views'][] =
                    [
                        'store_id' => $view,
                        'values' => (object) array_filter($inSet($view), $heeded, ARRAY_FILTER_USE_KEY),
                    ] + (isset($titles[$link][$view]) ? ['option_titles' => $titles[$link][$view]] : []);
            }
        }
        $products = $this->withPlaces($products, $wanted);
        $products = $wanted->has('gallery') ? $this->galleries->addTo($products, $values, $wanted) : $products;
        return array_values($this->stockShapes->addTo($this->listShapes->addTo($products, $wanted), $wanted));
    }

    /** @return array<string, Attribute> */
    private function attributesOf(Selection $wanted): array
    {
        if ($wanted->has('values')) {
            return array_diff_key($this->attributes->all(), array_flip(self::NO_VALUES));
        }
        return ($wanted->codes ? $this->attributes->named($wanted->codes) : []) +
            ($wanted->has('gallery') ? $this->attributes->roles() : []);
    }

    private static function shape(array $entity, array $values, Selection $wanted): array
    {
        $product = [
            'id' => (int) $entity['entity_id'],
            'sku' => $entity['sku'],
            'attribute_set_id' => (int) $entity['attribute_set_id'],
            'type_id' => $entity['type_id'],
        ];
        if ($wanted->has('values')) {
            $product += ['created_at' => $entity['created_at'], 'updated_at' => $entity['updated_at']];
            $values += [
                'required_options' => "{$entity['required_options']}",
                'has_options' => "{$entity['has_options']}",
            ];
            $values['status'] ??= '1';
            // REST shows 0 for the types whose price comes from their parts.
            if (
                $entity['type_id'] === 'configurable' ||
                ($entity['type_id'] === 'bundle' && empty($values['price_type']))
            ) {
                $values['price'] = '0';
            }
        }
        foreach ($values as $code => $value) {
            if ($value !== null && in_array($code, self::FIELDS, true)) {
                $product[$code] = $code === 'name' ? $value : $value + 0;
            } elseif ($value !== null) {
                $product['custom_attributes'][] = ['attribute_code' => $code, 'value' => $value];
            }
        }
        return $product;
    }

    private function withPlaces(array $products, Selection $wanted): array
    {
        $ids = array_column($products, 'id');
        $websites = $wanted->has('websites') ? $this->tables->websites($ids) : null;
        $categories = $wanted->has('categories') ? $this->tables->categories($ids) : null;
        foreach ($websites === null && $categories === null ? [] : $products as $link => ['id' => $id]) {
            if ($websites !== null) {
                $products[$link]['extension_attributes']['website_ids'] = $websites[$id] ?? [];
            }
            foreach ($categories[$id] ?? [] as $category => $row) {
                $products[$link]['extension_attributes']['category_links'][] = [
                    'position' => (int) $row['position'],
                    'category_id' => (string) $category,
                ];
            }
            if ($categories !== null && $wanted->has('values')) {
                $inCategories = array_map('strval', array_keys($categories[$id] ?? []));
                $products[$link]['custom_attributes'][] = [
                    'attribute_code' => 'category_ids',
                    'value' => $inCategories,
                ];
            }
        }
        return $products;
    }
}
