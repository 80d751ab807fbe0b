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

    /** Takes the SKUs of deleted products out of the other stocks. */
    public function forget(array $skus): void
    {
        foreach ($this->db->ids('SELECT stock_id FROM {inventory_stock} WHERE stock_id <> 1') as $stock) {
            if ($this->db->connection()->isTableExists($this->db->table("inventory_stock_$stock"))) {
                $this->db->run("DELETE FROM {inventory_stock_$stock} WHERE sku IN (...)", $skus);
            }
        }
    }

    /** Rebuilds the stocks of sources that have lost items, as Magento does: no id leads to a deleted item. */
    public function rebuild(array $sources): void
    {
        if ($sources && $this->tables->hasOtherStocks()) {
            $this->objects->get(self::SOURCE_INDEXER)->executeList($sources);
        }
    }
}
