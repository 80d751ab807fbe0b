<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\ProductTables;

/** Writes rows of attribute values. */
final class ValueRows
{
    public function __construct(private readonly Database $db, private readonly ProductTables $tables)
    {
    }

    /**
     * Stored rows are changed by their own ids. An insert that turns into an update would use up an id each time,
     * and a daily feed runs out of them.
     *
     * @param list<array{Change, Attribute, int, ?string}> $values each with its store view; null removes the row
     */
    public function put(array $values, Effects $effects): void
    {
        $existing = $attributes = $stores = $stored = $rows = [];
        foreach ($values as [$change, $attribute, $storeId]) {
            if (!$change->isNew) {
                $existing[$change->id] = $attributes[$attribute->code] = $attribute;
                $stores[$storeId] = $storeId;
            }
        }
        foreach ($this->tables->valueRows(array_keys($existing), $attributes, $stores) as $row) {
            $stored["{$row['link']} {$row['attribute_id']} {$row['store_id']}"] = $row;
        }
        foreach ($values as [$change, $attribute, $storeId, $value]) {
            $key = "$change->id $attribute->id $storeId";
            $row = [
                'entity_id' => $change->id,
                'attribute_id' => $attribute->id,
                'store_id' => $storeId,
                'value' => $value,
            ];
            if (!isset($stored[$key])) {
                $kind = $value === null ? null : 'new';
            } else {
                $kind = $value === null ? 'gone' : ($value === $stored[$key]['value'] ? null : 'changed');
                $row['value_id'] = (int) $stored[$key]['value_id'];
            }
            if ($kind) {
                $rows[$attribute->table()][$kind][$key] = $row;
            }
        }
        foreach ($rows as $table => $kinds) {
            $this->db->delete($table, 'value_id', array_column($kinds['gone'] ?? [], 'value_id'));
            $this->db->insert($table, $kinds['changed'] ?? [], ['value']);
            $this->db->insert($table, $kinds['new'] ?? []);
            $effects->wrote($table, array_column(array_replace(...array_values($kinds)), 'entity_id'));
        }
    }
}
