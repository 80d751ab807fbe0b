<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Magento\Catalog\Model\Product\Attribute\Backend\Price;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Sluice\Engine\Batch\Database;

/** The product attributes, as the tables have them when a request first asks. */
final class Attributes
{
    /** From 2.4.8, this backend gives url_key the scope that a setting names. */
    public const URL_BACKEND = 'Magento\Catalog\Model\Product\Attribute\Backend\Url';

    private ?array $byCode = null;

    public function __construct(private readonly Database $db, private readonly ScopeConfigInterface $config)
    {
    }

    /** @return array<string, Attribute> by code */
    public function all(): array
    {
        return $this->byCode ??= $this->load();
    }

    /** @return array<string, Attribute> those of some codes that exist, by code */
    public function named(array $codes): array
    {
        return array_intersect_key($this->all(), array_flip($codes));
    }

    /** @return array<int, Attribute> */
    public function byId(): array
    {
        return array_column($this->all(), null, 'id');
    }

    /** @return array<string, Attribute> the image roles, by code */
    public function roles(): array
    {
        return array_filter($this->all(), fn(Attribute $attribute) => $attribute->input === 'media_image');
    }

    public function websitePrices(): bool
    {
        return $this->config->isSetFlag('catalog/price/scope');
    }

    private function load(): array
    {
        $ofProducts = "entity_type_id = (SELECT entity_type_id FROM {eav_entity_type}
            WHERE entity_type_code = 'catalog_product')";
        $members = $this->db->rows(
            "SELECT attribute_id, attribute_set_id FROM {eav_entity_attribute} WHERE $ofProducts",
        );
        $sets = [];
        foreach ($members as $row) {
            $sets[$row['attribute_id']][$row['attribute_set_id']] = true;
        }
        $rows = $this->db->rows(
            "SELECT attribute_id, attribute_code, backend_type, backend_model, backend_table, source_model, apply_to,
                frontend_input, frontend_label, default_value, is_required, is_visible, is_unique, is_user_defined,
                is_global
            FROM {eav_attribute} JOIN {catalog_eav_attribute} USING (attribute_id)
            WHERE $ofProducts ORDER BY attribute_id",
        );
        $all = [];
        foreach ($rows as $row) {
            $all[$row['attribute_code']] = new Attribute($row, $this->scope($row), $sets[$row['attribute_id']] ?? []);
        }
        return $all;
    }

    private function scope(array $row): int
    {
        return match (ltrim((string) $row['backend_model'], '\\')) {
            Price::class => $this->websitePrices() ? Attribute::WEBSITE : Attribute::GLOBAL,
            self::URL_BACKEND => $this->config->getValue('catalog/seo/product_rewrite_context') === 'website'
                ? Attribute::WEBSITE
                : Attribute::STORE,
            default => (int) $row['is_global'],
        };
    }
}
