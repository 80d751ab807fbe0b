<?php

declare(strict_types=1);

namespace Sluice\Engine\Url;

use Sluice\Engine\Batch\Database;

/** The URL paths of some categories and of those above them, in each store view. */
final class CategoryPaths
{
    /** @var array<int, int[]> each category's ids from its root down to itself */
    private array $lines = [];

    /** @var array<int, array<string, array<int, mixed>>> by category, attribute code and store view */
    private array $values = [];

    private array $known = [];

    /** @param int[] $ids */
    public function __construct(Database $db, array $ids)
    {
        $stored = $db->pairs('SELECT entity_id, path FROM {catalog_category_entity} WHERE entity_id IN (...)', $ids);
        foreach ($stored as $id => $path) {
            $this->lines[$id] = array_map('intval', array_slice(explode('/', $path), 1));
        }
        foreach (['varchar' => "'url_key', 'url_path'", 'int' => "'is_anchor'"] as $type => $codes) {
            $rows = $db->rows(
                "SELECT v.entity_id, a.attribute_code, v.store_id, v.value FROM {catalog_category_entity_$type} v
                JOIN {eav_attribute} a USING (attribute_id)
                WHERE v.entity_id IN (...) AND a.attribute_code IN ($codes)",
                array_merge(...$this->lines),
            );
            foreach ($rows as $row) {
                $this->values[$row['entity_id']][$row['attribute_code']][$row['store_id']] = $row['value'];
            }
        }
    }

    /** @return array<int, string> by id, the paths of those of the categories that a store view has, and of their anchors */
    public function of(array $ids, int $storeId, int $root): array
    {
        $paths = [];
        foreach ($ids as $id) {
            $paths += $this->known[$storeId][$id] ??= $this->withAnchors($this->lines[$id] ?? [], $storeId, $root);
        }
        return $paths;
    }

    private function withAnchors(array $line, int $storeId, int $root): array
    {
        $paths = [];
        $path = '';
        foreach (array_shift($line) === $root ? $line : [] as $id) {
            $value = fn(string $code) => $this->values[$id][$code][$storeId] ?? ($this->values[$id][$code][0] ?? null);
            $path = $value('url_path') ?? ltrim("$path/{$value('url_key')}", '/');
            if ($id === end($line) || $value('is_anchor')) {
                $paths[$id] = $path;
            }
        }
        return $paths;
    }
}
