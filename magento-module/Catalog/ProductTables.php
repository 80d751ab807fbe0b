<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Magento\Catalog\Api\Data\ProductInterface;
use Magento\Framework\EntityManager\MetadataPool;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;

/** Reads each part of many products in one query. Answers are keyed by the ids given. */
final class ProductTables
{
    public const COMPOSITES = ['configurable', 'grouped', 'bundle'];

    private ?string $link = null;

    public function __construct(private readonly Database $db, private readonly MetadataPool $metadata)
    {
    }

    /** The column that values hang on: `entity_id`, or `row_id` where content is staged. */
    public function link(): string
    {
        return $this->link ??= $this->metadata->getMetadata(ProductInterface::class)->getLinkField();
    }

    public function staged(): bool
    {
        return $this->link() !== 'entity_id';
    }

    /** @param array<int|string> $values */
    public function entities(string $column, array $values): array
    {
        // Where content is staged, a plugin on the query picks each product's current row.
        $from = $this->staged() ? $this->db->from('catalog_product_entity')->where('1') . ' AND' : null;
        $rows = $this->db->rows(
            ($from ?? 'SELECT * FROM {catalog_product_entity} t WHERE') . " t.$column IN (...)",
            $values,
        );
        $ids = array_column($rows, 'entity_id');
        array_multisort($ids, SORT_NUMERIC, $rows);
        return $rows;
    }

    /** @param string[] $skus */
    public function bySkus(array $skus): array
    {
        return $this->entities('sku', array_filter($skus, Text::isStorable(...)));
    }

    /**
     * @param Attribute[] $attributes
     * @param int[] $storeIds
     * @return array<int, array<int, array<string, ?string>>> by product, store view and attribute code
     */
    public function values(array $links, array $attributes, array $storeIds): array
    {
        $values = [];
        foreach ($this->valueRows($links, $attributes, $storeIds) as $row) {
            $values[$row['link']][$row['store_id']][$row['code']] = $row['value'] === null ? null : "{$row['value']}";
        }
        return $values;
    }

    /** @return iterable<array> each with its `link`, `store_id`, `code`, `value_id` and `value` */
    public function valueRows(array $links, array $attributes, array $storeIds): iterable
    {
        $codes = [];
        foreach ($attributes as $attribute) {
            if ($attribute->plain) {
                $codes[$attribute->table()][$attribute->id] = $attribute->code;
            }
        }
        foreach ($storeIds ? $codes : [] as $table => $byId) {
            // `+ 0` keeps the planner off the indexes of those columns, which grow with the catalogue.
            $sql =
                "SELECT {$this->link()} link, attribute_id, store_id, value_id, value FROM {{$table}}
                WHERE {$this->link()} IN (...) AND attribute_id + 0 IN (" .
                implode(',', array_keys($byId)) .
                ')
                AND store_id + 0 IN (' .
                implode(',', $storeIds) .
                ')';
            foreach ($this->db->rows($sql, $links) as $row) {
                $row['code'] = $byId[$row['attribute_id']];
                yield $row;
            }
        }
    }

    /** @return array<int, int[]> */
    public function websites(array $ids): array
    {
        return $this->lists('catalog_product_website', 'product_id', 'website_id', $ids);
    }

    /** @return array<int, array<int, array>> the rows by product and category */
    public function categories(array $ids): array
    {
        $rows = $this->db->groups(
            'product_id',
            'SELECT * FROM {catalog_category_product} WHERE product_id IN (...)',
            $ids,
        );
        return array_map(fn(array $own) => array_column($own, null, 'category_id'), $rows);
    }

    /** @return array<int, int[]> the variants of configurable products */
    public function variants(array $links): array
    {
        return $this->lists('catalog_product_super_link', 'parent_id', 'product_id', $links);
    }

    /** @return array<int, int[]> the parts of products that are made of others */
    public function parts(array $ids): array
    {
        return $this->lists('catalog_product_relation', 'parent_id', 'child_id', $ids);
    }

    /** @return int[] the products that some are parts of */
    public function parents(array $ids): array
    {
        return $this->db->ids(
            'SELECT DISTINCT parent_id FROM {catalog_product_relation} WHERE child_id IN (...)',
            $ids,
        );
    }

    /** @return int[] the configurable products that some are variants of, by the id that their values hang on */
    public function configurables(array $ids): array
    {
        return $this->db->ids('SELECT parent_id FROM {catalog_product_super_link} WHERE product_id IN (...)', $ids);
    }

    /** The attributes that each configurable product varies by. */
    public function axes(array $links, int $storeId): array
    {
        $same = 'product_super_attribute_id = t.product_super_attribute_id';
        return $this->db->groups(
            'product_id',
            "SELECT t.*, COALESCE(s.value, d.value) label FROM {catalog_product_super_attribute} t
            LEFT JOIN {catalog_product_super_attribute_label} d ON d.$same AND d.store_id = 0
            LEFT JOIN {catalog_product_super_attribute_label} s ON s.$same AND s.store_id = $storeId
            WHERE t.product_id IN (...) ORDER BY t.position, t.product_super_attribute_id",
            $links,
        );
    }

    /** @return array<int, array<int, array>> by product and id, each with its rows of settings by store view */
    public function gallery(array $links): array
    {
        $gallery = [];
        $files = $this->db->rows(
            "SELECT t.{$this->link()} link, g.value_id, g.value file, g.media_type
            FROM {catalog_product_entity_media_gallery_value_to_entity} t
            JOIN {catalog_product_entity_media_gallery} g ON g.value_id = t.value_id AND g.disabled = 0
            WHERE t.{$this->link()} IN (...) ORDER BY g.value_id",
            $links,
        );
        foreach ($files as $row) {
            $gallery[$row['link']][$row['value_id']] = $row + ['settings' => []];
        }
        $sql = "SELECT * FROM {catalog_product_entity_media_gallery_value} WHERE {$this->link()} IN (...)";
        foreach ($this->db->rows($sql, array_keys($gallery)) as $row) {
            if (isset($gallery[$row[$this->link()]][$row['value_id']])) {
                $gallery[$row[$this->link()]][$row['value_id']]['settings'][$row['store_id']] = $row;
            }
        }
        return $gallery;
    }

    /** What a store view shows of one of {@see gallery()}'s images. */
    public static function shown(array $image, int $storeId): array
    {
        $setting = fn(string $field) => $image['settings'][$storeId][$field] ?? ($image['settings'][0][$field] ?? null);
        return [
            'label' => $setting('label') === '' ? null : $setting('label'),
            'position' => (int) $setting('position'),
            'disabled' => (bool) $setting('disabled'),
        ];
    }

    /** @return array<int, int[]> */
    private function lists(string $table, string $key, string $column, array $ids): array
    {
        $lists = [];
        foreach ($this->db->rows("SELECT $key, $column FROM {{$table}} WHERE $key IN (...)", $ids) as $row) {
            $lists[$row[$key]][] = (int) $row[$column];
        }
        return $lists;
    }
}
