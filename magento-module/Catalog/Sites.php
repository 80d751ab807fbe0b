<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Sluice\Engine\Batch\Database;

/** The websites and store views, without the admin's. */
final class Sites
{
    private ?array $views = null;

    public function __construct(private readonly Database $db)
    {
    }

    /** @return array<int, array{code: string, website: int, root: int}> by id */
    public function views(): array
    {
        return $this->views ??= array_map(
            fn(array $row) => ['code' => $row['code'], 'website' => (int) $row['site'], 'root' => (int) $row['root']],
            array_column(
                $this->db->rows(
                    'SELECT s.store_id, s.code, s.website_id site, g.root_category_id root
                FROM {store} s JOIN {store_group} g USING (group_id) WHERE s.store_id > 0 ORDER BY s.store_id',
                ),
                null,
                'store_id',
            ),
        );
    }

    /** @return array<int, array> by id */
    public function websites(): array
    {
        $rows = $this->db->rows(
            'SELECT website_id id, code, name FROM {store_website} WHERE website_id > 0 ORDER BY 1',
        );
        return array_column($rows, null, 'id');
    }

    /** @return int[] the store views that get a value which is written in one */
    public function reach(Attribute $attribute, int $storeId): array
    {
        return $storeId && $attribute->scope === Attribute::WEBSITE
            ? $this->viewsOf([$this->views()[$storeId]['website']])
            : [$storeId];
    }

    /** @return int[] */
    public function viewsOf(array $websiteIds): array
    {
        return array_keys(array_filter($this->views(), fn(array $view) => in_array($view['website'], $websiteIds)));
    }
}
