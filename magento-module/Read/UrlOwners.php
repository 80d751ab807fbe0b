<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Magento\Framework\App\Config\ScopeConfigInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;

/** Finds what has some URL keys. */
final class UrlOwners
{
    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
        private readonly Sites $sites,
        private readonly ScopeConfigInterface $config,
    ) {
    }

    public function suffix(int $storeId): string
    {
        return (string) $this->config->getValue('catalog/seo/product_url_suffix', 'store', $storeId);
    }

    /**
     * The pages and redirects at the addresses that the keys would give, in one store view or with 0 in any.
     *
     * @param bool $hidden whether to add the products that have such a key and no address
     */
    public function of(array $keys, int $storeId, bool $hidden): array
    {
        $keys = array_filter($keys, Text::isStorable(...));
        $views = $storeId ? array_intersect_key($this->sites->views(), [$storeId => true]) : $this->sites->views();
        $paths = [];
        foreach ($views as $id => $view) {
            $paths[$this->suffix($id)][$id] = $view['website'];
        }
        $owners = [];
        foreach ($paths as $suffix => $websites) {
            $rows = $this->db->rows(
                "SELECT u.request_path, u.store_id, u.entity_type, u.entity_id, e.sku FROM {url_rewrite} u
                LEFT JOIN {catalog_product_entity} e ON u.entity_type = 'product' AND e.entity_id = u.entity_id
                WHERE u.request_path IN (...) AND u.store_id + 0 IN (" .
                    implode(',', array_keys($websites)) .
                    ')',
                array_map(fn(string $key) => $key . $suffix, $keys),
            );
            foreach ($rows as $row) {
                $owners[] = [
                    'key' => substr($row['request_path'], 0, strlen($row['request_path']) - strlen("$suffix")),
                    'name' => $row['sku'] ?? "the {$row['entity_type']} page at {$row['request_path']}",
                    'visible' => true,
                    'websites' => [$websites[$row['store_id']]],
                ];
            }
        }
        return $hidden ? [...$owners, ...$this->keepers($keys, $storeId)] : $owners;
    }

    /**
     * No index has the keys, so this reads them all.
     *
     * @return array<int, string> the keys, by the id that the values of their products hang on
     */
    public function products(array $keys, int $storeId): array
    {
        $link = $this->tables->link();
        $table = 'catalog_product_entity_varchar';
        $own = "SELECT 1 FROM {{$table}} s
            WHERE s.$link = t.$link AND s.attribute_id = t.attribute_id AND s.store_id = $storeId";
        return $this->db->pairs(
            "SELECT t.$link, t.value FROM {{$table}} t
            WHERE t.attribute_id = {$this->attributes->all()['url_key']->id} AND t.value IN (...)
            AND (t.store_id + 0 = $storeId OR (t.store_id + 0 = 0 AND NOT EXISTS ($own)))",
            array_filter($keys, Text::isStorable(...)),
        );
    }

    private function keepers(array $keys, int $storeId): array
    {
        $kept = $this->products($keys, $storeId);
        $websites = $this->tables->websites(array_keys($kept));
        return array_map(
            fn(array $entity) => [
                'key' => $kept[$entity['entity_id']],
                'name' => $entity['sku'],
                'visible' => false,
                'websites' => $websites[$entity['entity_id']] ?? [],
            ],
            $this->tables->entities('entity_id', array_keys($kept)),
        );
    }
}
