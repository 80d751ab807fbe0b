<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Framework\ObjectManagerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\StockTables;

/** The parts of the stock indexes that their indexers do not work out from a changelog. */
final class StockIndex
{
    private const STATUSES = 'cataloginventory_stock_status';

    /** By name, since the inventory modules may have been removed. */
    private const SOURCE_INDEXER = 'Magento\InventoryIndexer\Indexer\Source\SourceIndexer';

    public function __construct(
        private readonly Database $db,
        private readonly StockTables $tables,
        private readonly ObjectManagerInterface $objects,
    ) {
    }

    /**
     * Sets products' rows in the default stock. Checkout reads them, so Magento does not leave them to the schedule.
     * Its indexer may lower a status, but does not raise one.
     *
     * @param array<int, array{stock_status: int, qty?: float}> $statuses by product
     * @return int[] the products whose status has changed
     */
    public function set(array $statuses): array
    {
        $rows = $flipped = [];
        $sql = 'SELECT product_id, website_id, stock_id, qty, stock_status FROM {' . self::STATUSES . '}';
        foreach ($this->db->rows("$sql WHERE product_id IN (...)", array_keys($statuses)) as $row) {
            $rows[] = array_replace($row, $statuses[$row['product_id']]);
            if ((int) $row['stock_status'] !== $statuses[$row['product_id']]['stock_status']) {
                $flipped[] = (int) $row['product_id'];
            }
        }
        $this->db->insert(self::STATUSES, $rows, ['qty', 'stock_status']);
        return $flipped;
    }

    /** Takes SKUs out of some stocks other than the default, or out of all those. */
    public function forget(array $skus, ?array $stocks = null): void
    {
        foreach ($stocks ?? $this->db->ids('SELECT stock_id FROM {inventory_stock} WHERE stock_id <> 1') as $stock) {
            if ($this->db->connection()->isTableExists($this->db->table("inventory_stock_$stock"))) {
                $this->db->run("DELETE FROM {inventory_stock_$stock} WHERE sku IN (...)", $skus);
            }
        }
    }

    /**
     * Rebuilds the stocks of sources that have lost items, as Magento does: no id leads to a deleted item.
     *
     * @param array<string, string[]> $emptied the SKUs by source
     */
    public function rebuild(array $emptied): void
    {
        if ($emptied && $this->tables->hasOtherStocks()) {
            $sources = array_map('strval', array_keys($emptied));
            // A rebuild works parents out from the old index, where a part that has gone would keep them on sale.
            $this->forget(
                array_merge(...array_values($emptied)),
                $this->db->ids(
                    'SELECT DISTINCT stock_id FROM {inventory_source_stock_link}
                    WHERE stock_id <> 1 AND source_code IN (...)',
                    $sources,
                ),
            );
            $this->objects->get(self::SOURCE_INDEXER)->executeList($sources);
        }
    }
}
