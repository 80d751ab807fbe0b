<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;

/** The parts of configurable, grouped and bundle products. */
final class Relations
{
    public function __construct(private readonly Database $db, private readonly ProductTables $tables)
    {
    }

    /**
     * @param mixed[] $skus those that a batch's bodies point at, whatever they gave
     * @return \Closure(mixed): array gives the row of a SKU's product, or throws a Refusal
     */
    public function finder(array $skus): \Closure
    {
        $entities = [];
        foreach ($this->tables->bySkus(array_filter($skus, 'is_string')) as $entity) {
            $entities[Text::fold($entity['sku'])] ??= $entity;
        }
        return fn(
            mixed $sku,
        ) => $entities[Text::fold(Text::of($sku))] ?? throw Refusal::failed("There is no product with the SKU $sku.");
    }

    /** @param array<int, int[]> $parts all of each product's, by its id */
    public function set(array $parts, Effects $effects): void
    {
        $held = $this->tables->parts(array_keys($parts));
        $rows = $changed = [];
        foreach ($parts as $parent => $ids) {
            $before = $held[$parent] ?? [];
            $gone = array_diff($before, $ids);
            $this->db->run(
                "DELETE FROM {catalog_product_relation} WHERE parent_id = $parent AND child_id IN (...)",
                $gone,
            );
            foreach (array_diff(array_unique($ids), $before) as $id) {
                $rows[] = ['parent_id' => $parent, 'child_id' => $id];
            }
            if ($gone || array_diff($ids, $before)) {
                $changed[] = $parent;
            }
        }
        $this->db->insert('catalog_product_relation', $rows);
        $effects->note(Effects::PARTS, $changed);
        // A change of parts reaches no trigger of these.
        $indexers = [
            'cataloginventory_stock',
            'catalog_product_attribute',
            'catalog_product_price',
            'catalogsearch_fulltext',
        ];
        foreach ($indexers as $indexer) {
            $effects->note($indexer, array_keys($parts));
        }
    }
}
