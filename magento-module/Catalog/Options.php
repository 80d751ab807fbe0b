<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Magento\Eav\Model\Config;
use Magento\Eav\Model\Entity\Attribute\Source\Table;
use Sluice\Engine\Batch\Database;

/** The options of attributes. */
final class Options
{
    private array $known = [];

    public function __construct(private readonly Database $db, private readonly Config $eav)
    {
    }

    /**
     * Those in the tables are read from there, since Magento's cache can be behind.
     *
     * @param Attribute[] $attributes
     * @return array<string, array<int|string, string>> the admin's labels by code and value
     */
    public function of(array $attributes): array
    {
        $tabled = [];
        foreach ($attributes as $attribute) {
            $chosen = in_array($attribute->input, ['select', 'multiselect'], true);
            if (isset($this->known[$attribute->code])) {
                continue;
            }
            $this->known[$attribute->code] = [];
            if ($attribute->source === Table::class || ($chosen && !$attribute->source)) {
                $tabled[$attribute->id] = $attribute->code;
            } elseif ($attribute->source) {
                $source = $this->eav->getAttribute('catalog_product', $attribute->code)->getSource();
                $this->known[$attribute->code] = self::flat($source->getAllOptions());
            }
        }
        $rows = $this->db->rows(
            'SELECT o.attribute_id, o.option_id, v.value FROM {eav_attribute_option} o
            JOIN {eav_attribute_option_value} v ON v.option_id = o.option_id AND v.store_id = 0
            WHERE o.attribute_id IN (...) ORDER BY o.sort_order, v.value',
            array_keys($tabled)
        );
        foreach ($rows as $row) {
            $this->known[$tabled[$row['attribute_id']]][$row['option_id']] = (string) $row['value'];
        }
        return $this->known;
    }

    /** Without the blank first choice, and with those of option groups. */
    private static function flat(array $options): array
    {
        $labels = [];
        foreach ($options as $option) {
            $value = $option['value'] ?? null;
            if (is_array($value)) {
                $labels += self::flat($value);
            } elseif ((string) $value !== '') {
                $labels[(string) $value] ??= (string) $option['label'];
            }
        }
        return $labels;
    }
}
