<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Magento\Framework\App\Config\ScopeConfigInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\Attribute;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Catalog\Options;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Catalog\StockTables;

/** What the store is set up with. It is read anew for each request, so it is never behind the tables. */
final class Schema
{
    private const SCOPES = [
        Attribute::STORE => 'store',
        Attribute::GLOBAL => 'global',
        Attribute::WEBSITE => 'website',
    ];
    private const CURRENCY = 'currency/options/base';

    public function __construct(
        private readonly Database $db,
        private readonly Attributes $attributes,
        private readonly Options $options,
        private readonly Sites $sites,
        private readonly ProductTables $tables,
        private readonly ListTables $lists,
        private readonly StockTables $stock,
        private readonly Selling $selling,
        private readonly ScopeConfigInterface $config,
    ) {
    }

    public function read(): array
    {
        $groups = $this->lists->groups();
        return [
            'obstacle' => $this->tables->staged() ? 'Adobe Commerce keeps them in staged tables' : '',
            'currency' => $this->config->getValue(self::CURRENCY),
            'timezone' => $this->config->getValue('general/locale/timezone'),
            'weight_unit' => $this->config->getValue('general/locale/weight_unit'),
            'website_prices' => $this->attributes->websitePrices(),
            'websites' => array_map(
                fn(array $website) => $website + ['currency' => $this->currency((int) $website['id'])],
                array_values($this->sites->websites()),
            ),
            'views' => array_map(
                fn(int $id, array $view) => ['id' => $id, 'code' => $view['code'], 'website_id' => $view['website']],
                array_keys($this->sites->views()),
                $this->sites->views(),
            ),
            'attributes' => $this->attributes(),
            'sets' => $this->sets(),
            'groups' => array_map(fn(int $id, string $code) => compact('id', 'code'), array_keys($groups), $groups),
            'roots' => $this->categories('e.parent_id = 1'),
            'inventory' => $this->stock->hasSources(),
            'sources' => $this->stock->sources(),
            'stock_defaults' => $this->selling->stockDefaults(),
            'outlets' => $this->selling->outlets(),
        ];
    }

    /** The currency that a website's prices are in. */
    public function currency(int $websiteId): string
    {
        return (string) ($websiteId && $this->attributes->websitePrices()
            ? $this->config->getValue(self::CURRENCY, 'website', $websiteId)
            : $this->config->getValue(self::CURRENCY));
    }

    /** Each with its id, its parent, and its default name and state. */
    public function categories(string $condition = 'TRUE'): array
    {
        $link = $this->tables->link();
        $join = fn(string $alias, string $type, string $code) => "LEFT JOIN {catalog_category_entity_$type} $alias
            ON $alias.$link = e.$link AND $alias.store_id = 0 AND $alias.attribute_id = (
              SELECT attribute_id FROM {eav_attribute} JOIN {eav_entity_type} USING (entity_type_id)
              WHERE entity_type_code = 'catalog_category' AND attribute_code = '$code'
            )";
        return $this->db->rows(
            "SELECT DISTINCT e.entity_id id, e.parent_id, n.value name, a.value is_active
             FROM {catalog_category_entity} e {$join('n', 'varchar', 'name')} {$join('a', 'int', 'is_active')}
             WHERE $condition ORDER BY 1",
        );
    }

    private function attributes(): array
    {
        $all = $this->attributes->all();
        ksort($all);
        $options = $this->options->of($all);
        $option = fn(int|string $value, string $label) => ['value' => "$value", 'label' => $label];
        $labels = [];
        foreach ($this->db->rows('SELECT attribute_id, store_id, value FROM {eav_attribute_label}') as $row) {
            $labels[$row['attribute_id']][] = ['store_id' => $row['store_id'], 'label' => $row['value']];
        }
        return array_map(
            fn(Attribute $attribute) => [
                'attribute_id' => $attribute->id,
                'attribute_code' => $attribute->code,
                'default_frontend_label' => $attribute->label ?: $attribute->code,
                'frontend_labels' => $labels[$attribute->id] ?? [],
                'frontend_input' => $attribute->input,
                'backend_type' => $attribute->type,
                'scope' => self::SCOPES[$attribute->scope] ?? 'global',
                'is_user_defined' => $attribute->userDefined,
                'apply_to' => $attribute->productTypes,
                'options' => array_map($option, array_keys($options[$attribute->code]), $options[$attribute->code]),
            ],
            array_values($all),
        );
    }

    private function sets(): array
    {
        $members = [];
        foreach ($this->attributes->all() as $code => $attribute) {
            foreach (array_keys($attribute->sets) as $set) {
                $members[$set][] = $code;
            }
        }
        return array_map(
            fn(array $set) => $set + ['attributes' => $members[$set['id']]],
            $this->db->rows(
                'SELECT attribute_set_id id, attribute_set_name name FROM {eav_attribute_set}
                WHERE attribute_set_id IN (...) ORDER BY 1',
                array_keys($members),
            ),
        );
    }
}
