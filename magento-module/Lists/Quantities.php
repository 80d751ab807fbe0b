<?php

declare(strict_types=1);

namespace Sluice\Engine\Lists;

use Magento\CatalogInventory\Api\StockConfigurationInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Catalog\ProductTables;

/**
 * Quantities, as `inventory/source-items` has them. It writes only those at the default source that leave a product
 * as salable as it was, since no parent, index or cached page then changes. Not final, since Magento makes a proxy.
 */
class Quantities implements ItemList
{
    private const TABLE = 'inventory_source_item';

    public function __construct(
        private readonly Database $db,
        private readonly Transaction $transaction,
        private readonly ProductTables $tables,
        private readonly PricedProducts $products,
        private readonly StockConfigurationInterface $configuration
    ) {
    }

    public function read(array $skus): array
    {
        $skus = array_filter($skus, Text::isStorable(...));
        $select = $this->db->from(self::TABLE, ['sku', 'source_code', 'quantity', 'status']);
        return $skus ? $this->db->rows($select->where('sku IN (?)', $skus)) : [];
    }

    public function write(array $items): array
    {
        $ids = $this->products->of($items);
        $left = $items;
        $outcome = $this->transaction->run(function () use ($items, $ids, &$left): void {
            $left = array_diff_key($items, $ids ? $this->update($items, $ids) : []);
        });
        return array_keys($outcome === Transaction::SAVED ? $left : $items);
    }

    /** @return array the items that were written, under their places */
    private function update(array $items, array $ids): array
    {
        $skus = array_column(array_intersect_key($items, $ids), 'sku');
        // The lock keeps a shipment from changing what the decision rests on.
        $select = $this->db->from(self::TABLE)->where("source_code = 'default' AND sku IN (?)", $skus)->forUpdate();
        $held = array_column($this->db->rows($select), null, 'sku');
        $stock = $this->tables->stock($ids);
        $reserved = $this->db->pairs(
            $this->db->from('inventory_reservation', ['sku', new \Zend_Db_Expr('SUM(quantity)')])
                ->where('stock_id = 1 AND sku IN (?)', $skus)
                ->group('sku')
        );
        $written = $bySourceItem = $byProduct = [];
        foreach ($ids as $at => $id) {
            $sku = $items[$at]['sku'];
            if (
                isset($held[$sku], $stock[$id])
                && $this->staysSalable($items[$at], $held[$sku], $stock[$id], (float) ($reserved[$sku] ?? 0))
            ) {
                $written[$at] = $byProduct[$id] = Text::of($items[$at]['quantity']);
                $bySourceItem[$held[$sku]['source_item_id']] = $written[$at];
            }
        }
        $this->db->setEach(self::TABLE, 'source_item_id', 'quantity', $bySourceItem);
        $this->db->setEach('cataloginventory_stock_item', 'product_id', 'qty', $byProduct);
        $this->db->setEach('cataloginventory_stock_status', 'product_id', 'qty', $byProduct);
        return $written;
    }

    private function staysSalable(array $item, array $held, array $stock, float $reserved): bool
    {
        $least = $stock['use_config_min_qty'] ? $this->configuration->getMinQty() : $stock['min_qty'];
        // Below this, the product page says how many are left.
        $shown = (float) $this->configuration->getStockThresholdQty();
        return ($item['source_code'] ?? null) === 'default'
            && ($item['status'] ?? null) === 1 && $held['status'] && $stock['is_in_stock']
            && PricedProducts::isAmount($item['quantity'] ?? null)
            && min($item['quantity'], (float) $held['quantity']) + min(0, $reserved) > max(0, (float) $least) + $shown;
    }
}
