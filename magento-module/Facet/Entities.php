<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;

/** Whether a product exists, its type and its attribute set. */
final class Entities implements Facet
{
    private const TABLE = 'catalog_product_entity';
    private const TYPES = ['simple', 'virtual', 'configurable', 'grouped', 'bundle', 'downloadable'];

    public function __construct(private readonly Database $db, private readonly Attributes $attributes)
    {
    }

    /** Like Magento's routes for those, stock and tiers leave a product's own row alone. */
    public function concerns(Change $change): bool
    {
        return !$change->deletes && !$change->listsOnly();
    }

    public function planner(array $changes): \Closure
    {
        return function (Change $change): bool {
            $before = $change->entity['type_id'] ?? $change->type;
            // An extension's type may have tables of its own. Values and stock are the same for all.
            Refusal::unless(!$change->isNew || in_array($change->type, self::TYPES, true), "the type $change->type");
            $interchangeable = !array_diff([$before, $change->type], ['simple', 'virtual']);
            Refusal::unless($before === $change->type || $interchangeable, 'a change of type');
            $moves = $change->setId !== (int) ($change->entity['attribute_set_id'] ?? 0);
            Refusal::unless(
                !$moves || $this->attributes->all()['sku']->isIn($change->setId),
                'an unknown attribute set',
            );
            return $moves || $before !== $change->type;
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $row = fn(Change $change) => [
            'sku' => $change->sku,
            'type_id' => $change->type,
            'attribute_set_id' => $change->setId,
        ];
        $new = array_filter($changes, fn(Change $change) => $change->isNew);
        $moved = array_diff_key(array_intersect_key($changes, array_filter($plans)), $new);
        $this->db->run(
            'UPDATE {catalog_product_entity} SET updated_at = NOW() WHERE entity_id IN (...)',
            Change::ids($changes),
        );
        foreach ($this->db->add(self::TABLE, 'entity_id', 'sku', array_map($row, $new)) as $at => $id) {
            $changes[$at]->id = $id;
        }
        $this->db->insert(
            self::TABLE,
            array_map(fn(Change $change) => $row($change) + ['entity_id' => $change->id], $moved),
            ['type_id', 'attribute_set_id'],
        );
        $this->dropValues($moved, $effects);
        $effects->wrote(self::TABLE, Change::ids($new + $moved));
    }

    /** As in a save, a product loses the values that its new set lacks, in every store view. */
    private function dropValues(array $changes, Effects $effects): void
    {
        $moves = [];
        foreach ($changes as $change) {
            $moves["{$change->entity['attribute_set_id']} $change->setId"][] = $change->id;
        }
        foreach ($moves as $move => $ids) {
            [$from, $to] = array_map('intval', explode(' ', $move));
            $lost = [];
            foreach ($this->attributes->all() as $attribute) {
                if ($attribute->plain && $attribute->isIn($from) && !$attribute->isIn($to)) {
                    $lost[$attribute->table()][] = $attribute->id;
                }
            }
            foreach ($lost as $table => $attributeIds) {
                $attributes = implode(',', $attributeIds);
                $this->db->run(
                    "DELETE FROM {{$table}} WHERE entity_id IN (...) AND attribute_id + 0 IN ($attributes)",
                    $ids,
                );
                $effects->wrote($table, $ids);
            }
        }
    }
}
