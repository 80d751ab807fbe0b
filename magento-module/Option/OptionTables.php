<?php

declare(strict_types=1);

namespace Sluice\Engine\Option;

use Sluice\Engine\Batch\Database;

/** The tables of product attributes' options. */
final class OptionTables
{
    public const SWATCHES = 'eav_attribute_option_swatch';
    public const SWATCH_IMAGES = 'attribute/swatch';

    /** The values of a swatch's column `type`. */
    public const TEXT = 0;
    public const COLOUR = 1;
    public const IMAGE = 2;
    public const BLANK = 3;

    public function __construct(private readonly Database $db)
    {
    }

    /** @return list<array> each with its `additional_data` decoded, and its `swatch_type`: visual, text or none */
    public function attributes(array $codes, bool $lock = false): array
    {
        $rows = $this->db->rows(
            "SELECT a.attribute_code, a.frontend_input, c.* FROM {eav_attribute} a
            JOIN {catalog_eav_attribute} c ON c.attribute_id = a.attribute_id
            WHERE a.attribute_code IN (...) AND a.entity_type_id =
                (SELECT entity_type_id FROM {eav_entity_type} WHERE entity_type_code = 'catalog_product')" .
                ($lock ? ' FOR UPDATE' : ''),
            $codes,
        );
        return array_map(function (array $row) {
            $more = (array) json_decode((string) ($row['additional_data'] ?? ''), true);
            $type = $more['swatch_input_type'] ?? '';
            return [
                'additional_data' => $more,
                'swatch_type' => in_array($type, ['visual', 'text'], true) ? $type : 'none',
            ] + $row;
        }, $rows);
    }

    /** @return list<array{option_id: string, sort_order: string, label: string}> in the admin panel's order */
    public function options(int $attributeId): array
    {
        return $this->db->rows(
            "SELECT o.option_id, o.sort_order, COALESCE(v.value, '') AS label FROM {eav_attribute_option} o
            JOIN {eav_attribute_option_value} v ON v.option_id = o.option_id AND v.store_id = 0
            WHERE o.attribute_id IN (...) ORDER BY o.sort_order, v.value, o.option_id",
            [$attributeId],
        );
    }

    /** A store can be run without Magento_Swatches. */
    public function hasSwatches(): bool
    {
        return $this->db->connection()->isTableExists($this->db->table(self::SWATCHES));
    }
}
