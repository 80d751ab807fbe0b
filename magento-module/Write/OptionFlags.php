<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;

/** Whether a product has options, and required ones. Listings ask that before they offer "Add to Cart". */
final class OptionFlags
{
    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
    ) {
    }

    public function update(Effects $effects): void
    {
        $entities = $this->tables->entities('entity_id', $effects->of(Effects::OPTIONS));
        $ofType = fn(string $type) => Text::ids(
            array_column(array_filter($entities, fn(array $entity) => $entity['type_id'] === $type), 'entity_id'),
        );
        $sources = [
            $this->db->pairs(
                'SELECT product_id, MAX(is_require) FROM {catalog_product_option} WHERE product_id IN (...) GROUP BY 1',
                $effects->of(Effects::OPTIONS),
            ),
            $this->db->pairs(
                'SELECT product_id, 1 FROM {catalog_product_super_attribute} WHERE product_id IN (...)',
                $ofType('configurable'),
            ),
            $this->db->pairs(
                'SELECT parent_id, MAX(required) FROM {catalog_product_bundle_option} WHERE parent_id IN (...)
                GROUP BY 1',
                $ofType('bundle'),
            ),
            $this->downloads($ofType('downloadable')),
        ];
        $moves = [];
        foreach ($entities as $entity) {
            $required = array_column($sources, $entity['entity_id']);
            $flags = [(int) (bool) $required, (int) max([0, ...$required])];
            if ($flags !== [(int) $entity['has_options'], (int) $entity['required_options']]) {
                $moves["has_options = $flags[0], required_options = $flags[1]"][] = (int) $entity['entity_id'];
            }
        }
        foreach ($moves as $flags => $ids) {
            $this->db->run("UPDATE {catalog_product_entity} SET $flags WHERE entity_id IN (...)", $ids);
            $effects->wrote('catalog_product_entity', $ids);
        }
    }

    /** @return array<int, int> for each product with links, whether a shopper has to pick among them */
    private function downloads(array $ids): array
    {
        if (!$ids) {
            return [];
        }
        $linked = array_unique(
            $this->db->ids('SELECT product_id FROM {downloadable_link} WHERE product_id IN (...)', $ids),
        );
        $values = $this->tables->values($linked, $this->attributes->named(['links_purchased_separately']), [0]);
        $exist = ['attribute_id' => $this->attributes->all()['links_exist']->id, 'store_id' => 0];
        $rows = array_map(
            fn(int $id) => $exist + ['entity_id' => $id, 'value' => (int) in_array($id, $linked, true)],
            $ids,
        );
        $this->db->insert('catalog_product_entity_int', $rows, ['value']);
        return array_combine(
            $linked,
            array_map(fn(int $id) => (int) ($values[$id][0]['links_purchased_separately'] ?? 0), $linked),
        );
    }
}
