<?php

declare(strict_types=1);

namespace Sluice\Engine\Option;

use Magento\Catalog\Model\Indexer\Product\Flat\State as FlatState;
use Magento\Framework\App\Cache\TypeListInterface;
use Magento\Framework\Event\ManagerInterface;
use Magento\Framework\Indexer\IndexerRegistry;

/** Has shoppers see a changed attribute. Magento's own save only marks the page cache as out of date. */
final class Storefront
{
    public function __construct(
        private readonly TypeListInterface $caches,
        private readonly ManagerInterface $events,
        private readonly IndexerRegistry $indexers,
        private readonly FlatState $flat,
    ) {
    }

    /** No page or block is tagged with the attributes that it shows, so all go. */
    public function refresh(): void
    {
        foreach (array_intersect(['block_html', 'full_page'], array_keys($this->caches->getTypes())) as $type) {
            $this->caches->cleanType($type);
        }
        // Varnish and CDNs are purged on this event.
        $this->events->dispatch('adminhtml_cache_refresh_type', ['type' => 'full_page']);
    }

    /** These indexes hold copies of options' labels. */
    public function relabel(array $attribute): void
    {
        if ($attribute['is_searchable'] || $attribute['used_for_sort_by']) {
            $this->indexers->get('catalogsearch_fulltext')->invalidate();
        }
        if ($this->flat->isFlatEnabled() && ($attribute['used_in_product_listing'] || $attribute['used_for_sort_by'])) {
            $this->indexers->get('catalog_product_flat')->invalidate();
        }
    }
}
