<?php

declare(strict_types=1);

namespace Sluice\Engine\Url;

use Magento\Framework\App\Config\ScopeConfigInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Facet\Categories;
use Sluice\Engine\Read\UrlOwners;
use Sluice\Engine\Write\Change;

/** Works out the URL rewrites that a batch's products are to have. */
final class Addresses
{
    private const NOT_VISIBLE = '1';

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
        private readonly Sites $sites,
        private readonly UrlOwners $owners,
        private readonly ScopeConfigInterface $config,
    ) {
    }

    public function underCategories(): bool
    {
        return $this->config->isSetFlag('catalog/seo/generate_category_product_rewrites');
    }

    /**
     * @param array<string, Change[]> $products each one's changes
     * @return array<string, array> each one's `stored` rows, and its `wanted` ones by store view and path. A store
     *     view in which nothing changes is in neither.
     */
    public function of(array $products): array
    {
        $ids = Change::ids(array_merge(...array_values($products)));
        $attributes = $this->attributes->named(['url_key', 'visibility']);
        $values = $this->tables->values($ids, $attributes, [0, ...array_keys($this->sites->views())]);
        $websites = $this->tables->websites($ids);
        $storedCategories = $this->tables->categories($ids);
        $rewrites = $this->db->groups(
            'entity_id',
            "SELECT * FROM {url_rewrite} WHERE entity_id IN (...) AND entity_type = 'product'",
            $ids,
        );
        $under = $this->underCategories();
        $categories = array_map(
            fn(array $changes) => $under || isset($rewrites[$changes[0]->id])
                ? array_keys(Categories::after($changes[0], $storedCategories[$changes[0]->id] ?? []))
                : [],
            $products,
        );
        $paths = new CategoryPaths($this->db, array_merge(...array_values($categories)));
        $views = $this->sites->views();
        $suffixes = array_map($this->owners->suffix(...), array_combine(array_keys($views), array_keys($views)));
        $everywhere = array_keys($this->sites->websites());
        $plans = [];
        foreach ($products as $key => $changes) {
            $first = $changes[0];
            $on = $first->more['website_ids'] ?? ($first->isNew ? $everywhere : $websites[$first->id] ?? []);
            [$after, $touched] = $this->after($changes, $values[$first->id] ?? [], $attributes);
            $keepsOld = (bool) array_filter(array_column($changes, 'keepsOldUrls'));
            $plans[$key] = ['stored' => [], 'wanted' => []];
            $concerned = isset($touched[0]) || !$first->storeId ? $views : array_intersect_key($views, $touched);
            foreach ($concerned as $storeId => $view) {
                $stored = array_filter(
                    $rewrites[$first->id] ?? [],
                    fn(array $row) => (int) $row['store_id'] === $storeId,
                );
                array_push($plans[$key]['stored'], ...array_values($stored));
                $urlKey = $after[$storeId]['url_key'] ?? ($after[0]['url_key'] ?? '');
                $visibility =
                    $after[$storeId]['visibility'] ?? ($after[0]['visibility'] ?? $attributes['visibility']->default);
                if ($urlKey !== '' && $visibility !== self::NOT_VISIBLE && in_array($view['website'], $on)) {
                    $inView = $paths->of($categories[$key], $storeId, $view['root']);
                    $plans[$key]['wanted'][$storeId] = Rewrites::of(
                        $urlKey . $suffixes[$storeId],
                        $inView,
                        $under,
                        $stored,
                        $keepsOld,
                    );
                }
            }
        }
        return $plans;
    }

    /** @return array the product's values by store view after its changes, and the store views that those reach */
    private function after(array $changes, array $values, array $attributes): array
    {
        $touched = [];
        foreach ($changes as $change) {
            foreach (array_intersect_key($change->values, $attributes) as $code => $value) {
                foreach ($this->sites->reach($attributes[$code], $change->storeId) as $storeId) {
                    $values[$storeId][$code] = $value === null || $value === '' ? null : Text::of($value);
                    $touched[$storeId] = true;
                }
            }
        }
        return [$values, $touched];
    }
}
