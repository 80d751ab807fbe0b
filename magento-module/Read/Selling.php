<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Magento\CatalogInventory\Api\StockConfigurationInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\StockTables;

/** What decides whether a website can sell a product, besides the product itself. */
final class Selling
{
    public function __construct(
        private readonly Database $db,
        private readonly StockTables $stock,
        private readonly StockConfigurationInterface $configuration,
    ) {
    }

    public function stockDefaults(): array
    {
        return [
            'managed' => (bool) $this->configuration->getManageStock(),
            'backorders' => (bool) $this->configuration->getBackorders(),
            'threshold' => (float) $this->configuration->getMinQty(),
        ];
    }

    /** For each website with a store view: the first of those, its root categories, and its sources that are on. */
    public function outlets(): array
    {
        $stocks = $this->stock->stocks();
        $sources = $this->db->groups(
            'stock_id',
            'SELECT l.stock_id, l.source_code FROM {inventory_source_stock_link} l
             JOIN {inventory_source} s ON s.source_code = l.source_code AND s.enabled
             WHERE l.stock_id IN (...) ORDER BY l.priority',
            array_values($stocks),
        );
        $groups = $this->db->rows(
            'SELECT w.website_id, g.default_store_id, g.root_category_id FROM {store_website} w
             JOIN {store_group} g ON g.website_id = w.website_id AND g.default_store_id > 0
             ORDER BY w.website_id, g.group_id <> w.default_group_id',
        );
        $outlets = [];
        foreach ($groups as ['website_id' => $website, 'default_store_id' => $view, 'root_category_id' => $root]) {
            $outlets[$website] ??= [
                'website' => (int) $website,
                'view' => (int) $view,
                'sources' => $this->stock->hasSources()
                    ? array_column($sources[$stocks[$website] ?? 0] ?? [], 'source_code')
                    : [StockTables::DEFAULT_SOURCE],
            ];
            $outlets[$website]['roots'][] = (int) $root;
        }
        return array_values($outlets);
    }
}
