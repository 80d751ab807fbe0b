<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Magento\Catalog\Api\Data\ProductInterface;
use Magento\Framework\EntityManager\MetadataPool;
use Sluice\Engine\Batch\Database;

/** Reads each part of many products in one query. Answers are keyed by the ids given. */
final class ProductTables
{
    public const STOCK_FLAGS = [
        'is_in_stock', 'is_qty_decimal', 'use_config_min_qty', 'use_config_max_sale_qty', 'use_config_backorders',
        'use_config_notify_stock_qty', 'use_config_qty_increments', 'use_config_enable_qty_inc',
        'enable_qty_increments', 'use_config_manage_stock', 'manage_stock', 'is_decimal_divided',
    ];
    private const VALUE_TYPES = ['varchar', 'int', 'decimal', 'text', 'datetime'];

    public function __construct(
        private readonly Database $db,
        private readonly Attributes $attributes,
        private readonly MetadataPool $metadata
    ) {
    }

    /** The column that values hang on: `entity_id`, or `row_id` where content is staged. */
    public function link(): string
    {
        return $this->metadata->getMetadata(ProductInterface::class)->getLinkField();
    }

    public function entities(string $column, array $values): array
    {
        $select = $this->db->from('catalog_product_entity')->where("t.$column IN (?)", $values);
        return $values ? $this->db->rows($select->order('t.entity_id')) : [];
    }

    /** Values by attribute code. A store view's value, even null, hides the default. */
    public function values(array $links, int $storeId, array $types = self::VALUE_TYPES): array
    {
        $attributes = $this->attributes->byId();
        $values = [];
        foreach ($links ? $types : [] as $type) {
            $select = $this->db->from("catalog_product_entity_$type", [$this->link(), 'attribute_id', 'value'])
                ->where("t.{$this->link()} IN (?)", $links, \Zend_Db::INT_TYPE)
                ->where('t.store_id + 0 IN (?)', [0, $storeId]) // `+ 0` keeps the planner off that poor index.
                ->order($storeId ? ['t.store_id'] : []);
            foreach ($this->db->connection()->query($select)->fetchAll(\Zend_Db::FETCH_NUM) as [$link, $id, $value]) {
                if (($attributes[$id]->type ?? null) === $type) {
                    $values[$link][$attributes[$id]->code] = $value === null ? null : (string) $value;
                }
            }
        }
        return $values;
    }

    public function websites(array $ids): array
    {
        return $this->grouped('catalog_product_website', 'product_id', $ids, fn ($row) => (int) $row['website_id']);
    }

    public function categories(array $ids): array
    {
        return $this->grouped('catalog_category_product', 'product_id', $ids, fn ($row) => [
            'position' => (int) $row['position'],
            'category_id' => (string) $row['category_id'],
        ]);
    }

    public function children(array $links): array
    {
        return $this->grouped('catalog_product_super_link', 'parent_id', $links, fn ($row) => (int) $row['product_id']);
    }

    public function stock(array $ids): array
    {
        $select = $this->db->from('cataloginventory_stock_item')->where('product_id IN (?)', $ids);
        return $ids ? array_column($this->db->rows($select), null, 'product_id') : [];
    }

    /** The attributes that each configurable product varies by. */
    public function axes(array $links, int $storeId): array
    {
        $labels = $this->db->table('catalog_product_super_attribute_label');
        $same = 'product_super_attribute_id = t.product_super_attribute_id';
        $select = $this->db->from('catalog_product_super_attribute')
            ->joinLeft(['d' => $labels], "d.$same AND d.store_id = 0", [])
            ->joinLeft(['s' => $labels], "s.$same AND s.store_id = $storeId", [])
            ->columns(['label' => new \Zend_Db_Expr('COALESCE(s.value, d.value)')])
            ->where('t.product_id IN (?)', $links)
            ->order(['t.position', 't.product_super_attribute_id']);
        $axes = [];
        foreach ($links ? $this->db->rows($select) : [] as $row) {
            $axes[$row['product_id']][] = [
                'id' => (int) $row['product_super_attribute_id'],
                'attribute_id' => (string) $row['attribute_id'],
                'label' => $row['label'],
                'position' => (int) $row['position'],
            ];
        }
        return $axes;
    }

    public function gallery(array $links, int $storeId): array
    {
        $link = $this->link();
        $values = $this->db->table('catalog_product_entity_media_gallery_value');
        $select = $this->db->from('catalog_product_entity_media_gallery_value_to_entity')
            ->join(
                ['g' => $this->db->table('catalog_product_entity_media_gallery')],
                'g.value_id = t.value_id AND g.disabled = 0',
                ['value', 'media_type']
            );
        foreach (['d' => 0, 's' => $storeId] as $as => $id) {
            $on = "$as.value_id = t.value_id AND $as.$link = t.$link AND $as.store_id = $id";
            $select->joinLeft([$as => $values], $on, []);
        }
        foreach (['label', 'position', 'disabled'] as $field) {
            $select->columns([$field => new \Zend_Db_Expr("COALESCE(s.$field, d.$field)")]);
        }
        $select->where("t.$link IN (?)", $links)->order(['position', 't.value_id']);
        $gallery = [];
        foreach ($links ? $this->db->rows($select) : [] as $row) {
            $gallery[$row[$link]][$row['value_id']] = [
                'id' => (int) $row['value_id'],
                'media_type' => $row['media_type'],
                'label' => $row['label'],
                'position' => $row['position'] === null ? null : (int) $row['position'],
                'disabled' => (bool) $row['disabled'],
                'file' => $row['value'],
            ];
        }
        return $gallery;
    }

    private function grouped(string $table, string $key, array $ids, callable $shape): array
    {
        $groups = [];
        foreach ($ids ? $this->db->rows($this->db->from($table)->where("$key IN (?)", $ids)) : [] as $row) {
            $groups[$row[$key]][] = $shape($row);
        }
        return $groups;
    }
}
