<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;

/** Reads the rows of many products' links, options and downloads, by product, with their default titles and prices. */
final class ListTables
{
    /** Magento's ids of the kinds of links. */
    public const LINK_TYPES = ['related' => 1, 'associated' => 3, 'upsell' => 4, 'crosssell' => 5];

    public function __construct(private readonly Database $db)
    {
    }

    public function links(array $ids): array
    {
        $value = fn(string $type, string $code) => "(SELECT v.value FROM {catalog_product_link_attribute_$type} v
            JOIN {catalog_product_link_attribute} a USING (product_link_attribute_id)
            WHERE v.link_id = t.link_id AND a.product_link_attribute_code = '$code' LIMIT 1) $code";
        return $this->db->groups(
            'product_id',
            "SELECT t.*, e.sku, e.type_id, {$value('int', 'position')}, {$value('decimal', 'qty')}
            FROM {catalog_product_link} t JOIN {catalog_product_entity} e ON e.entity_id = t.linked_product_id
            WHERE t.product_id IN (...) AND t.link_type_id + 0 IN (" .
                implode(',', self::LINK_TYPES) .
                ')
            ORDER BY t.link_type_id, position, t.link_id',
            $ids,
        );
    }

    /** Each has its `values`. */
    public function options(array $ids): array
    {
        $query = fn(
            string $table,
            string $side,
            string $id,
            string $owner,
        ) => "SELECT t.*, n.title, p.price, p.price_type
            FROM {{$table}} t
            LEFT JOIN {{$side}_title} n ON n.$id = t.$id AND n.store_id = 0
            LEFT JOIN {{$side}_price} p ON p.$id = t.$id AND p.store_id = 0
            WHERE t.$owner IN (...) ORDER BY t.sort_order, n.title";
        $table = 'catalog_product_option';
        return $this->nested(
            $this->db->groups('product_id', $query($table, $table, 'option_id', 'product_id'), $ids),
            'values',
            $query("{$table}_type_value", "{$table}_type", 'option_type_id', 'option_id'),
        );
    }

    /** @return array<int, array<int, string[]>> by product, store view, and "option 1", "value 1" or "bundle 1" */
    public function optionTitles(array $ids): array
    {
        $options = "SELECT o.product_id, n.store_id, CONCAT('option ', n.option_id) name, n.title
            FROM {catalog_product_option} o JOIN {catalog_product_option_title} n USING (option_id)";
        $values = "SELECT o.product_id, n.store_id, CONCAT('value ', n.option_type_id) name, n.title
            FROM {catalog_product_option} o JOIN {catalog_product_option_type_value} USING (option_id)
            JOIN {catalog_product_option_type_title} n USING (option_type_id)";
        $bundles = "SELECT o.parent_id product_id, n.store_id, CONCAT('bundle ', n.option_id) name, n.title
            FROM {catalog_product_bundle_option} o JOIN {catalog_product_bundle_option_value} n USING (option_id)";
        $titles = [];
        foreach ([$options => 'product_id', $values => 'product_id', $bundles => 'parent_id'] as $sql => $owner) {
            foreach ($this->db->rows("$sql WHERE o.$owner IN (...) AND n.store_id + 0 > 0", $ids) as $row) {
                $titles[$row['product_id']][$row['store_id']][$row['name']] = (string) $row['title'];
            }
        }
        return $titles;
    }

    /** Each has its `selections`. */
    public function bundleOptions(array $ids): array
    {
        $options = $this->db->groups(
            'parent_id',
            'SELECT t.*, n.title FROM {catalog_product_bundle_option} t
            LEFT JOIN {catalog_product_bundle_option_value} n
                ON n.option_id = t.option_id AND n.parent_product_id = t.parent_id AND n.store_id = 0
            WHERE t.parent_id IN (...) ORDER BY t.position, t.option_id',
            $ids,
        );
        return $this->nested(
            $options,
            'selections',
            'SELECT t.*, e.sku FROM {catalog_product_bundle_selection} t
            JOIN {catalog_product_entity} e ON e.entity_id = t.product_id
            WHERE t.option_id IN (...) ORDER BY t.position, t.selection_id',
        );
    }

    public function downloads(array $ids): array
    {
        return $this->db->groups(
            'product_id',
            'SELECT t.*, n.title, p.price_id, p.price FROM {downloadable_link} t
            LEFT JOIN {downloadable_link_title} n ON n.link_id = t.link_id AND n.store_id = 0
            LEFT JOIN {downloadable_link_price} p ON p.link_id = t.link_id AND p.website_id = 0
            WHERE t.product_id IN (...) ORDER BY t.sort_order, n.title',
            $ids,
        );
    }

    public function samples(array $ids): array
    {
        return $this->db->groups(
            'product_id',
            'SELECT t.*, n.title FROM {downloadable_sample} t
            LEFT JOIN {downloadable_sample_title} n ON n.sample_id = t.sample_id AND n.store_id = 0
            WHERE t.product_id IN (...) ORDER BY t.sort_order, n.title',
            $ids,
        );
    }

    public function tiers(array $links, string $link = 'entity_id'): array
    {
        $sql = "SELECT * FROM {catalog_product_entity_tier_price} WHERE $link IN (...) ORDER BY qty, value_id";
        return $this->db->groups($link, $sql, $links);
    }

    /** @return array<int, string> the customer groups' names by id */
    public function groups(): array
    {
        return $this->db->pairs('SELECT customer_group_id, customer_group_code FROM {customer_group} ORDER BY 1');
    }

    private function nested(array $options, string $field, string $sql): array
    {
        $ids = Text::ids(array_column(array_merge(...$options), 'option_id'));
        $children = $this->db->groups('option_id', $sql, $ids);
        $nest = fn(array $option) => $option + [$field => $children[$option['option_id']] ?? []];
        return array_map(fn(array $own) => array_map($nest, $own), $options);
    }
}
