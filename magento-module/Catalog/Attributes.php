<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Sluice\Engine\Batch\Database;

final class Attributes
{
    private ?array $byCode = null;

    public function __construct(private readonly Database $db)
    {
    }

    /** @return array<string, Attribute> by code */
    public function all(): array
    {
        return $this->byCode ??= $this->load();
    }

    /** @return array<int, Attribute> */
    public function byId(): array
    {
        return array_column($this->all(), null, 'id');
    }

    /** @return array<string, Attribute> the image roles, by code */
    public function roles(): array
    {
        return array_filter($this->all(), fn (Attribute $attribute) => $attribute->input === 'media_image');
    }

    private function load(): array
    {
        $sets = [];
        foreach ($this->db->rows($this->db->from('eav_entity_attribute')) as $row) {
            $sets[$row['attribute_id']][$row['attribute_set_id']] = true;
        }
        $select = $this->db->from('eav_attribute')
            ->join(['c' => $this->db->table('catalog_eav_attribute')], 'c.attribute_id = t.attribute_id')
            ->join(['e' => $this->db->table('eav_entity_type')], 'e.entity_type_id = t.entity_type_id', [])
            ->where('e.entity_type_code = ?', 'catalog_product')
            ->order('t.attribute_id');
        $all = [];
        foreach ($this->db->rows($select) as $row) {
            $all[$row['attribute_code']] = new Attribute($row, $sets[$row['attribute_id']] ?? []);
        }
        return $all;
    }
}
