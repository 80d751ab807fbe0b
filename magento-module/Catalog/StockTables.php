<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

use Magento\Framework\Module\Manager;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;

/** Reads many products' stock. */
final class StockTables
{
    public const DEFAULT_SOURCE = 'default';

    public const FLAGS = [
        'is_in_stock',
        'is_qty_decimal',
        'use_config_min_qty',
        'use_config_max_sale_qty',
        'use_config_backorders',
        'use_config_notify_stock_qty',
        'use_config_qty_increments',
        'use_config_enable_qty_inc',
        'enable_qty_increments',
        'use_config_manage_stock',
        'manage_stock',
        'is_decimal_divided',
    ];
    public const AMOUNTS = ['qty', 'min_qty', 'min_sale_qty', 'max_sale_qty', 'notify_stock_qty', 'qty_increments'];

    private ?bool $hasSources = null;

    public function __construct(private readonly Database $db, private readonly Manager $modules)
    {
    }

    /** Whether the inventory modules are on. */
    public function hasSources(): bool
    {
        return $this->hasSources ??= $this->modules->isEnabled('Magento_InventoryCatalog');
    }

    /** Whether a stock other than the default has sources. The default's index is that of the stock items. */
    public function hasOtherStocks(): bool
    {
        return $this->hasSources() &&
            $this->db->rows('SELECT 1 FROM {inventory_source_stock_link} WHERE stock_id <> 1 LIMIT 1');
    }

    /** @return string[] */
    public function sources(): array
    {
        return $this->hasSources()
            ? array_column($this->db->rows('SELECT source_code FROM {inventory_source} ORDER BY 1'), 'source_code')
            : [self::DEFAULT_SOURCE];
    }

    /** @return array<int, int> the stock of each website, by its id. Empty without the inventory modules. */
    public function stocks(): array
    {
        $sql = "SELECT w.website_id, c.stock_id FROM {inventory_stock_sales_channel} c
                JOIN {store_website} w ON c.type = 'website' AND w.code = c.code";
        return $this->hasSources() ? array_map('intval', $this->db->pairs($sql)) : [];
    }

    /** @return array<int, array> the stock items by product */
    public function items(array $ids): array
    {
        $rows = $this->db->rows('SELECT * FROM {cataloginventory_stock_item} WHERE product_id IN (...)', $ids);
        return array_column($rows, null, 'product_id');
    }

    /**
     * @param string[] $skus
     * @return array<string, float> what orders hold in a stock, by folded SKU
     */
    public function reservations(array $skus, int $stock = 1): array
    {
        $sums = [];
        $sql = "SELECT sku, SUM(quantity) FROM {inventory_reservation}
                WHERE stock_id = $stock AND sku IN (...) GROUP BY 1";
        foreach ($this->db->pairs($sql, $this->hasSources() ? $skus : []) as $sku => $sum) {
            $sums[Text::fold("$sku")] = (float) $sum;
        }
        return $sums;
    }

    /**
     * @param string[] $skus
     * @return array<string, array<string, array>> by folded SKU and source
     */
    public function sourceItems(array $skus): array
    {
        $items = [];
        $skus = $this->hasSources() ? array_filter($skus, Text::isStorable(...)) : [];
        foreach ($this->db->rows('SELECT * FROM {inventory_source_item} WHERE sku IN (...)', $skus) as $row) {
            $items[Text::fold($row['sku'])][$row['source_code']] = $row;
        }
        return $items;
    }
}
