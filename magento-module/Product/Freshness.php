<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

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

/** Tells indexers and caches about a committed batch. */
final class Freshness
{
    private const PRICE_INDEXERS = ['catalogrule_product', 'catalog_product_price'];
    private const TEXT_INDEXERS = ['catalogrule_product', 'catalogsearch_fulltext', 'catalog_product_flat'];
    private const INDEXERS = [
        'cataloginventory_stock', 'catalog_product_category', 'catalog_product_attribute', 'catalogrule_product',
        'catalog_product_price', 'catalogsearch_fulltext', 'catalog_product_flat',
    ];
    private const TEXTS = [
        'name', 'description', 'short_description', 'meta_title', 'meta_keyword', 'meta_description',
    ];

    public function __construct(
        private readonly Database $db,
        private readonly IndexerRegistry $indexers,
        private readonly FlatState $flat,
        private readonly CacheContextFactory $contexts,
        private readonly CacheInterface $cache,
        private readonly ManagerInterface $events,
        private readonly LoggerInterface $log
    ) {
    }

    /** @param Change[] $changes */
    public function announce(array $changes): void
    {
        $all = array_column($changes, 'id');
        $beyondText = array_filter($changes, self::goesBeyondText(...));
        foreach (self::INDEXERS as $name) {
            $ids = in_array($name, self::TEXT_INDEXERS, true) ? $all : array_column($beyondText, 'id');
            if ($ids && ($name !== 'catalog_product_flat' || $this->flat->isFlatEnabled())) {
                $this->index($name, $ids);
            }
        }
        $categories = array_merge(...array_map(fn (Change $change) => $change->categories(), $beyondText));
        $this->clean($all, array_unique($categories));
    }

    /** Triggers tell an indexer that runs on schedule, and it cleans the caches when it has run. */
    public function repriced(array $ids): void
    {
        $onSave = array_filter(self::PRICE_INDEXERS, fn (string $name) => $this->find($name)?->isScheduled() === false);
        if ($ids && $onSave) {
            array_walk($onSave, fn (string $name) => $this->index($name, $ids));
            $this->clean($ids, []);
        }
    }

    private function clean(array $ids, array $categories): void
    {
        $parents = $this->db->from('catalog_product_relation', ['parent_id'])->where('child_id IN (?)', $ids);
        $context = $this->contexts->create();
        $context->registerEntities(Product::CACHE_TAG, array_unique([...$ids, ...$this->db->column($parents)]));
        $context->registerEntities(Product::CACHE_PRODUCT_CATEGORY_TAG, $categories);
        $context->registerEntities(Category::CACHE_TAG, $categories);
        $this->events->dispatch('clean_cache_by_tags', ['object' => $context]);
        $this->cache->clean($context->getIdentities());
    }

    private function find(string $name): ?IndexerInterface
    {
        try {
            return $this->indexers->get($name);
        } catch (\InvalidArgumentException) {
            return null; // Its module is off.
        }
    }

    private function index(string $name, array $ids): void
    {
        if (!$indexer = $this->find($name)) {
            return;
        }
        try {
            if ($indexer->isScheduled()) {
                // Triggers logged these ids too, but cron can pass over entries that were not yet committed.
                $changelog = $indexer->getView()->getChangelog();
                $entry = fn (int $id) => [$changelog->getColumnName() => $id];
                $this->db->insert($changelog->getName(), array_map($entry, $ids));
            } else {
                $indexer->reindexList($ids);
            }
        } catch (\Exception $fault) {
            $this->log->error("Sluice could not update the index $name, and marks it invalid: $fault");
            $indexer->invalidate();
        }
    }

    private static function goesBeyondText(Change $change): bool
    {
        return $change->isNew || $change->stock || $change->addedWebsites || $change->addedCategories
            || $change->addedChildren || $change->addedAxes || array_diff(array_keys($change->values), self::TEXTS);
    }
}
