<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;

/** Starts a batch's changes from what the store holds. */
final class Changes
{
    public function __construct(private readonly ProductTables $tables)
    {
    }

    /**
     * @param array<int, string> $skus
     * @return array<int, Change|Refusal> under the keys of $skus
     */
    public function start(array $skus): array
    {
        $entities = $this->tables->entities('sku', $skus);
        $ids = array_column($entities, 'entity_id');
        $values = $this->tables->values($ids, 0, ['varchar', 'int', 'decimal', 'datetime']);
        $websites = $this->tables->websites($ids);
        $categories = $this->tables->categories($ids);
        $gallery = $this->tables->gallery($ids, 0);
        $stock = $this->tables->stock($ids);
        $axes = $this->tables->axes($ids, 0);
        $children = $this->tables->children($ids);

        $keys = array_map(Text::fold(...), $skus);
        $uses = array_count_values($keys);
        $matches = [];
        foreach ($entities as $entity) {
            $matches[Text::fold($entity['sku'])][] = $entity;
        }
        // The database matched a spelling that fold() does not, so any SKU that looks new may not be.
        $unsure = (bool) array_diff_key($matches, $uses);

        $changes = [];
        foreach ($skus as $at => $sku) {
            $found = $matches[$keys[$at]] ?? [];
            if ($uses[$keys[$at]] > 1 || ($found ? array_column($found, 'sku') !== [$sku] : $unsure)) {
                $changes[$at] = Refusal::unsupported('a SKU that is repeated, or stored in another spelling');
                continue;
            }
            $change = $changes[$at] = new Change($sku);
            if ($found) {
                $id = $change->id = (int) $found[0]['entity_id'];
                $change->isNew = false;
                $change->type = $found[0]['type_id'];
                $change->setId = (int) $found[0]['attribute_set_id'];
                $change->stored = $values[$id] ?? [];
                $change->storedWebsites = $websites[$id] ?? [];
                $change->storedCategories = Text::ids(array_column($categories[$id] ?? [], 'category_id'));
                $change->storedGallery = $gallery[$id] ?? [];
                $change->storedStock = $stock[$id] ?? [];
                $change->storedAxes = $axes[$id] ?? [];
                $change->storedChildren = $children[$id] ?? [];
            }
        }
        return $changes;
    }
}
