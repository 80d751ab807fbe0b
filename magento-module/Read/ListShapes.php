<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\ProductTables;

/** Products' variants, links, options and downloads as REST shows them. */
final class ListShapes
{
    private const MORE = 'extension_attributes';

    public function __construct(
        private readonly ProductTables $tables,
        private readonly ListTables $lists,
        private readonly Attributes $attributes,
    ) {
    }

    /** @param array<int, array> $products by the id that their values hang on */
    public function addTo(array $products, Selection $wanted): array
    {
        $all = fn(string $part) => $wanted->has($part) ? array_keys($products) : [];
        $ofType = fn(string $part, string $type) => array_filter(
            $all($part),
            fn(int $id) => $products[$id]['type_id'] === $type,
        );
        foreach ($this->lists->links($all('links')) as $id => $rows) {
            $products[$id]['product_links'] = array_map(
                fn(array $row) => self::link($row, $products[$id]['sku']),
                $rows,
            );
        }
        foreach ($this->lists->options($all('options')) as $id => $rows) {
            $products[$id]['options'] = array_map(self::option(...), $rows);
        }
        foreach ($this->lists->bundleOptions($ofType('bundle', 'bundle')) as $id => $rows) {
            $products[$id][self::MORE]['bundle_product_options'] = array_map(self::bundleOption(...), $rows);
        }
        foreach ($this->lists->downloads($ofType('downloads', 'downloadable')) as $id => $rows) {
            $products[$id][self::MORE]['downloadable_product_links'] = array_map(self::download(...), $rows);
        }
        foreach ($this->lists->samples($ofType('downloads', 'downloadable')) as $id => $rows) {
            $products[$id][self::MORE]['downloadable_product_samples'] = array_map(self::sample(...), $rows);
        }
        foreach ($this->variations($ofType('variants', 'configurable'), $wanted->storeId) as $link => $variation) {
            $products[$link][self::MORE] = $variation + ($products[$link][self::MORE] ?? []);
        }
        return $products;
    }

    private static function link(array $row, string $sku): array
    {
        $kind = array_search((int) $row['link_type_id'], ListTables::LINK_TYPES, true);
        return [
            'sku' => $sku,
            'link_type' => $kind,
            'linked_product_sku' => $row['sku'],
            'linked_product_type' => $row['type_id'],
            'position' => (int) $row['position'],
        ] + ($kind === 'associated' ? [self::MORE => ['qty' => (float) $row['qty']]] : []);
    }

    private static function option(array $row): array
    {
        $value = fn(array $value) => self::pick(
            $value,
            ['title', 'price_type', 'sku'],
            ['option_type_id', 'sort_order', 'price'],
        );
        $numbers = ['option_id', 'sort_order', 'price', 'max_characters', 'image_size_x', 'image_size_y'];
        return self::pick($row, ['title', 'type', 'price_type', 'sku', 'file_extension'], $numbers) + [
                'is_require' => (bool) $row['is_require'],
            ] +
            ($row['values'] ? ['values' => array_map($value, $row['values'])] : []);
    }

    private static function bundleOption(array $row): array
    {
        return self::pick($row, ['title', 'type'], ['option_id', 'position']) + [
            'required' => (bool) $row['required'],
            'product_links' => array_map(
                fn(array $selection) => [
                    'id' => (string) $selection['selection_id'],
                    'sku' => $selection['sku'],
                    'option_id' => (int) $selection['option_id'],
                    'qty' => (float) $selection['selection_qty'],
                    'position' => (int) $selection['position'],
                    'is_default' => (bool) $selection['is_default'],
                    'price' => (float) $selection['selection_price_value'],
                    'price_type' => (int) $selection['selection_price_type'],
                    'can_change_quantity' => (int) $selection['selection_can_change_qty'],
                ],
                $row['selections'],
            ),
        ];
    }

    private static function download(array $row): array
    {
        $texts = ['title', 'link_type', 'link_url', 'link_file', 'sample_type', 'sample_url', 'sample_file'];
        return ['id' => (int) $row['link_id']] +
            self::pick($row, $texts, ['sort_order', 'is_shareable', 'price', 'number_of_downloads']);
    }

    private static function sample(array $row): array
    {
        return ['id' => (int) $row['sample_id']] +
            self::pick($row, ['title', 'sample_type', 'sample_url', 'sample_file'], ['sort_order']);
    }

    /** Like REST, it leaves out what is null. */
    private static function pick(array $row, array $texts, array $numbers): array
    {
        $fields = [];
        foreach ([...$texts, ...$numbers] as $at => $field) {
            if ($row[$field] !== null) {
                $fields[$field] = $at < count($texts) ? $row[$field] : $row[$field] + 0;
            }
        }
        return $fields;
    }

    private function variations(array $links, int $storeId): array
    {
        if (!$links) {
            return [];
        }
        $variants = $this->tables->variants($links);
        $axes = $this->tables->axes($links, $storeId);
        $attributes = array_intersect_key(
            $this->attributes->byId(),
            array_column(array_merge(...$axes), 'attribute_id', 'attribute_id'),
        );
        $linksOf = array_column(
            $this->tables->entities('entity_id', array_merge(...$variants)),
            $this->tables->link(),
            'entity_id',
        );
        $values = $this->tables->values(Text::ids($linksOf), $attributes, [0]);
        $variations = [];
        foreach ($links as $link) {
            $options = [];
            foreach ($axes[$link] ?? [] as $axis) {
                $attribute = $attributes[$axis['attribute_id']];
                $used = array_unique(
                    array_filter(
                        array_map(
                            fn(int $variant) => (int) ($values[$linksOf[$variant] ?? 0][0][$attribute->code] ?? 0),
                            $variants[$link] ?? [],
                        ),
                    ),
                );
                sort($used);
                $options[] = [
                    'id' => (int) $axis['product_super_attribute_id'],
                    'attribute_id' => (string) $attribute->id,
                    'label' => $axis['label'] ?? $attribute->label,
                    'position' => (int) $axis['position'],
                    'values' => array_map(fn(int $option) => ['value_index' => $option], $used),
                    'product_id' => $link,
                ];
            }
            $variations[$link] = [
                'configurable_product_options' => $options,
                'configurable_product_links' => $variants[$link] ?? [],
            ];
        }
        return $variations;
    }
}
