<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Catalog\Model\Category;
use Magento\Catalog\Model\Indexer\Product\Flat\State as FlatState;
use Magento\Catalog\Model\Product;
use Magento\Framework\App\CacheInterface;
use Magento\Framework\Event\ManagerInterface;
use Magento\Framework\Indexer\CacheContextFactory;
use Magento\Framework\Indexer\IndexerInterface;
use Magento\Framework\Indexer\IndexerRegistry;
use Psr\Log\LoggerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\StockTables;

/** Tells indexers, carts and caches about a committed batch. */
final class Freshness
{
    /** Each builds on those before it. */
    private const INDEXERS = [
        'cataloginventory_stock',
        'inventory',
        'catalog_product_category',
        'catalog_product_attribute',
        'catalogrule_product',
        'catalog_product_price',
        'catalogsearch_fulltext',
        'catalog_product_flat',
    ];

    /** The widget and the RSS feed of new products have these from 2.4.8. */
    private const NEWS_TAGS = ['cat_p_new', 'rss_p_new'];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly StockTables $stock,
        private readonly StockIndex $stockIndex,
        private readonly Carts $carts,
        private readonly IndexerRegistry $indexers,
        private readonly FlatState $flat,
        private readonly CacheContextFactory $contexts,
        private readonly CacheInterface $cache,
        private readonly ManagerInterface $events,
        private readonly LoggerInterface $log,
    ) {
    }

    /** @return string[] warnings */
    public function announce(Effects $effects): array
    {
        $warnings = [];
        foreach (array_filter(array_map($this->find(...), self::INDEXERS)) as $indexer) {
            try {
                $this->index($indexer, $effects);
            } catch (\Throwable $fault) {
                $this->log->error(
                    "Sluice could not update the index {$indexer->getId()}, and marks it invalid: $fault",
                );
                $indexer->invalidate();
                $warnings[] = "The store's index {$indexer->getId()} could not be updated. " .
                    "Shoppers see the changes once its cron has rebuilt it.";
            }
        }
        $steps = [
            'its cache could not be cleaned. Flush it in the admin' => $this->clean(...),
            'carts could not be marked, and show their old prices until checkout' => $this->markCarts(...),
        ];
        foreach ($steps as $harm => $step) {
            try {
                $step($effects);
            } catch (\Throwable $fault) {
                $this->log->error("A Sluice batch was saved in the store, but $harm: $fault");
                $warnings[] = "The products were saved in the store, but $harm.";
            }
        }
        return $warnings;
    }

    private function markCarts(Effects $effects): void
    {
        $this->carts->mark($effects->of(Effects::PRICES));
    }

    private function index(IndexerInterface $indexer, Effects $effects): void
    {
        if ($indexer->getId() === 'inventory') {
            $this->stockIndex->rebuild($effects->emptiedSources());
        }
        $ids =
            $indexer->getId() === 'inventory'
                ? $this->sourceItems($effects)
                : $effects->of($indexer->getId(), ...array_keys($indexer->getView()->getSubscriptions()));
        if (!$ids) {
            return;
        }
        if ($indexer->isScheduled()) {
            // Triggers logged most of these too, but cron can pass over entries that were not yet committed.
            $changelog = $indexer->getView()->getChangelog();
            $column = $changelog->getColumnName();
            $this->db->insert($changelog->getName(), array_map(fn(int $id) => [$column => $id], $ids));
        } else {
            $indexer->reindexList($ids);
        }
    }

    /** @return int[] the source items by which stocks other than the default have the products, or their parts */
    private function sourceItems(Effects $effects): array
    {
        if (!$this->stock->hasOtherStocks()) {
            return [];
        }
        $parts = array_merge(...$this->tables->parts($effects->of(Effects::PARTS, Effects::STATUSES)));
        return $this->db->ids(
            'SELECT DISTINCT i.source_item_id FROM {catalog_product_entity} e
            JOIN {inventory_source_item} i ON i.sku = e.sku
            JOIN {inventory_source_stock_link} l ON l.source_code = i.source_code AND l.stock_id <> 1
            WHERE e.entity_id IN (...)',
            [...$effects->of(Effects::SOURCES), ...$parts],
        );
    }

    private function clean(Effects $effects): void
    {
        $ids = $effects->products();
        $listed = $this->db->ids(
            'SELECT DISTINCT category_id FROM {catalog_category_product} WHERE product_id IN (...)',
            $effects->of(Effects::LISTINGS),
        );
        $paths = $this->db->pairs('SELECT entity_id, path FROM {catalog_category_entity} WHERE entity_id IN (...)', [
            ...$listed,
            ...$effects->of(Effects::CATEGORIES),
        ]);
        // An anchor above a category lists its products too.
        $categories = array_unique(
            array_merge(...array_map(fn(string $path) => array_slice(explode('/', $path), 2), $paths)),
        );
        $context = $this->contexts->create();
        $context->registerEntities(Product::CACHE_TAG, [...$ids, ...$this->tables->parents($ids)]);
        $context->registerEntities(Product::CACHE_PRODUCT_CATEGORY_TAG, $categories);
        $context->registerTags($effects->of(Effects::NEWS) ? self::NEWS_TAGS : []);
        if ($ids) {
            $this->events->dispatch('clean_cache_by_tags', ['object' => $context]);
            $this->cache->clean($context->getIdentities());
        }
    }

    private function find(string $name): ?IndexerInterface
    {
        try {
            return $name !== 'catalog_product_flat' || $this->flat->isFlatEnabled()
                ? $this->indexers->get($name)
                : null;
        } catch (\InvalidArgumentException) {
            return null; // Its module is off.
        }
    }
}
