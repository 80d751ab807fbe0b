<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Framework\App\ProductMetadataInterface;
use Magento\Framework\Module\Manager;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\StockTables;

/** Writes quantities at sources, where the inventory modules are on. */
final class SourceItems
{
    private const TABLE = 'inventory_source_item';

    public function __construct(
        private readonly Database $db,
        private readonly StockTables $tables,
        private readonly StockRules $rules,
        private readonly StockIndex $index,
        private readonly Manager $modules,
        private readonly ProductMetadataInterface $magento,
    ) {
    }

    /**
     * @param array<int, Change> $changes
     * @param array<int, array<string, ?array>> $levels each change's quantity and status by source; null removes it
     * @return int[] the products that have come in or gone out of stock at a source other than the default
     */
    public function write(array $changes, array $levels, Effects $effects): array
    {
        if (!$this->tables->hasSources()) {
            return [];
        }
        $stored = $this->tables->sourceItems(array_column($changes, 'sku'));
        $rows = $gone = $elsewhere = [];
        foreach ($changes as $at => $change) {
            $held = $stored[Text::fold($change->sku)] ?? [];
            // A deleted product may leave its source items behind, and a new one with its SKU is not to sell those.
            $left = $change->isNew ? array_intersect_key([StockTables::DEFAULT_SOURCE => null], $held) : [];
            foreach ($levels[$at] + $left as $source => $level) {
                $before = $held[$source] ?? null;
                $id = $before ? (int) $before['source_item_id'] : null;
                if ($level) {
                    $rows[(bool) $before][] =
                        ['source_item_id' => $id, 'source_code' => "$source", 'sku' => $change->sku] + $level;
                } elseif ($before) {
                    $gone[] = $id;
                }
                if ($source !== StockTables::DEFAULT_SOURCE) {
                    $elsewhere[$change->id][] = [$before, $level];
                    if ($before && !$level) {
                        $effects->emptied("$source", $change->sku);
                    }
                }
            }
        }
        $this->db->delete(self::TABLE, 'source_item_id', $gone);
        $this->db->insert(self::TABLE, $rows[true] ?? [], ['quantity', 'status']);
        $this->db->insert(self::TABLE, $rows[false] ?? []);
        $effects->wrote(self::TABLE, array_keys($elsewhere));
        $effects->note(Effects::SOURCES, Change::ids($changes));
        return $this->flipped($elsewhere);
    }

    /**
     * Takes the SKUs of deleted products. From 2.4.7 Magento removes their source items. Before that a setting
     * decides, and an observer of the import follows it.
     */
    public function forget(array $skus): void
    {
        if ($this->tables->hasSources() && version_compare($this->magento->getVersion(), '2.4.7', '>=')) {
            $this->db->run('DELETE FROM {' . self::TABLE . '} WHERE sku IN (...)', $skus);
            $this->index->forget($skus);
        }
    }

    /** The low stock report has the default source's threshold in a table of its own. */
    public function notifyAt(array $thresholds): void
    {
        if ($thresholds && $this->modules->isEnabled('Magento_InventoryLowQuantityNotification')) {
            $rows = array_map(fn(array $row) => $row + ['source_code' => StockTables::DEFAULT_SOURCE], $thresholds);
            $this->db->insert('inventory_low_stock_notification_configuration', $rows, ['notify_stock_qty']);
        }
    }

    /** @param array<int, array{?array, ?array}[]> $moves by product, its levels before and after */
    private function flipped(array $moves): array
    {
        $flipped = [];
        foreach ($this->tables->items(array_keys($moves)) as $id => $item) {
            $sells = fn(?array $level) => $level &&
                $level['status'] &&
                $this->rules->covers($item, (float) $level['quantity']);
            if (array_filter($moves[$id], fn(array $move) => $sells($move[0]) !== $sells($move[1]))) {
                $flipped[] = $id;
            }
        }
        return $flipped;
    }
}
