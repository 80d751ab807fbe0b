<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\Indexer\ConfigInterface;
use Magento\Framework\Indexer\IndexerInterface;
use Magento\Framework\Indexer\IndexerRegistry;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\StockTables;

/** How the indexers stand, and what they hold of one product. Magento proxies it. */
class Indexes
{
    /** Their changelogs hold the ids of products. That of `inventory` has those of source items. */
    private const BY_PRODUCT = [
        'cataloginventory_stock',
        'catalog_product_category',
        'catalog_product_attribute',
        'catalogrule_product',
        'catalog_product_price',
        'catalogsearch_fulltext',
        'catalog_product_flat',
    ];
    private const OTHERS = ['inventory', 'catalog_category_product', 'catalogrule_rule', 'catalog_category_flat'];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly StockTables $stock,
        private readonly ConfigInterface $indexerConfig,
        private readonly IndexerRegistry $indexers,
        private readonly ScopeConfigInterface $config,
    ) {
    }

    /** @param int $id a product's, or 0 for none */
    public function read(int $id): array
    {
        $sku = $this->tables->entities('entity_id', [$id])[0]['sku'] ?? null;
        $names = array_intersect(array_keys($this->indexerConfig->getIndexers()), [
            ...self::BY_PRODUCT,
            ...self::OTHERS,
        ]);
        $ranAt = $this->db->rows(
            "SELECT MAX(executed_at) at FROM {cron_schedule} WHERE job_code = 'indexer_update_all_views'",
        )[0]['at'];
        return [
            'indexers' => array_map(
                fn(string $name) => $this->indexer($this->indexers->get($name), $id, $sku),
                array_values($names),
            ),
            'cron_minutes' => $ranAt === null ? null : max(0, intdiv(time() - strtotime("$ranAt UTC"), 60)),
            'shows_out_of_stock' => $this->config->isSetFlag('cataloginventory/options/show_out_of_stock'),
            'websites' => array_map(
                fn(int $website) => $this->onWebsite($id, (string) $sku, $website),
                $this->tables->websites([$id])[$id] ?? [],
            ),
        ];
    }

    private function indexer(IndexerInterface $indexer, int $id, ?string $sku): array
    {
        $log = $indexer->getView()->getChangelog();
        $counts = ['backlog' => 0, 'waiting' => 0];
        if ($indexer->isScheduled() && $this->exists($log->getName())) {
            $done = (int) $indexer->getView()->getState()->getVersionId();
            $own = match (true) {
                $sku === null => [],
                $indexer->getId() === 'inventory' => array_column(
                    $this->stock->sourceItems([$sku])[Text::fold($sku)] ?? [],
                    'source_item_id',
                ),
                default => in_array($indexer->getId(), self::BY_PRODUCT, true) ? [$id] : [],
            };
            $column = $log->getColumnName();
            $counts = $this->db->rows(
                "SELECT COUNT(DISTINCT $column) backlog, MAX($column IN (...)) waiting
                 FROM {{$log->getName()}} WHERE version_id > $done",
                Text::ids([0, ...$own]),
            )[0];
        }
        return [
            'id' => $indexer->getId(),
            'scheduled' => $indexer->isScheduled(),
            'valid' => !$indexer->isInvalid(),
            'backlog' => (int) $counts['backlog'],
            'waiting' => (bool) $counts['waiting'],
        ];
    }

    private function onWebsite(int $id, string $sku, int $website): array
    {
        $stock = $this->stock->stocks()[$website] ?? 1;
        $salable =
            $stock === 1
                ? $this->db->ids("SELECT stock_status FROM {cataloginventory_stock_status} WHERE product_id = $id")
                : $this->db->ids(
                    "SELECT is_salable FROM {inventory_stock_$stock} WHERE sku IN (...)",
                    $this->exists("inventory_stock_$stock") ? [$sku] : [],
                );
        // Split by dimensions, the index has a table for each website, for each customer group, or for both.
        $prices =
            'catalog_product_index_price' .
        match ($this->config->getValue('indexer/catalog_product_price/dimensions_mode')) {
            'website' => "_ws$website",
            'customer_group' => '_cg0',
            'website_and_customer_group' => "_cg0_ws$website",
            default => '',
        };
        return [
            'website' => $website,
            'priced' => (bool) $this->db->rows(
                "SELECT 1 FROM {{$prices}} WHERE entity_id = $id AND website_id = $website",
            ),
            'salable' => (bool) array_filter($salable),
            'reserved' => -($this->stock->reservations([$sku], $stock)[Text::fold($sku)] ?? 0),
        ];
    }

    private function exists(string $table): bool
    {
        return $this->db->connection()->isTableExists($this->db->table($table));
    }
}
