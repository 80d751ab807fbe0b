<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Backend\Model\Validator\UrlKey\CompositeUrlKey;
use Magento\Catalog\Model\Product\Url;
use Magento\Catalog\Model\Product\Visibility;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Catalog\Attributes;

/** Decides which products need URL rewrites, and refuses those for which the importer would get them wrong. */
final class Urls
{
    public function __construct(
        private readonly Database $db,
        private readonly Attributes $attributes,
        private readonly Placement $placement,
        private readonly StoreManagerInterface $stores,
        private readonly ScopeConfigInterface $config,
        private readonly Url $url,
        private readonly CompositeUrlKey $reserved
    ) {
    }

    public function plan(Change $change): void
    {
        $key = (string) $change->value('url_key');
        $moves = $change->isNew || $change->alters('url_key') || $change->alters('visibility')
            || $change->addedWebsites || $change->addedCategories;
        if (!$moves) {
            return;
        }
        $formatted = preg_match('/^[a-z0-9]+(-[a-z0-9]+)*$/D', $key) || $this->url->formatUrlKey($key) === $key;
        Refusal::unless($key && $formatted && !$this->reserved->validate($key), 'a URL key that the store would alter');
        $change->needsUrls = (int) $change->value('visibility') !== Visibility::VISIBILITY_NOT_VISIBLE;
        Refusal::unless($change->needsUrls || $change->isNew || !$change->alters('visibility'), 'hiding a product');
        Refusal::unless($change->isNew || !$this->hasOwnUrls($change), 'a URL that differs by store view');
    }

    /**
     * @param array<int, Change> $changes
     * @return array<int, Refusal>
     */
    public function conflicts(array $changes): array
    {
        $refusals = [];
        $changes = array_filter($changes, fn (Change $change) => $change->needsUrls);
        foreach ($changes ? $this->stores->getStores() : [] as $store) {
            $suffix = $this->config->getValue('catalog/seo/product_url_suffix', 'store', $store->getId());
            $root = (int) $store->getRootCategoryId();
            $here = array_filter($changes, fn (Change $c) => in_array((int) $store->getWebsiteId(), $c->websites()));
            $paths = array_map(fn (Change $change) => $change->value('url_key') . $suffix, $here);
            $select = $this->db->from('url_rewrite', ['request_path', 'entity_type', 'entity_id'])
                ->where('store_id = ?', $store->getId())
                ->where('request_path IN (?)', $paths);
            $owners = [];
            foreach ($this->db->rows($select) as $row) {
                $owners[mb_strtolower($row['request_path'])] = "{$row['entity_type']} {$row['entity_id']}";
            }
            foreach (array_diff_key($here, $refusals) as $at => $change) {
                $self = 'product ' . ($change->id ?? "at $at");
                if (array_diff(array_map($this->placement->rootOf(...), $change->categories()), [$root])) {
                    $refusals[$at] = Refusal::unsupported('a category outside the tree of a store view');
                } elseif (($owners[$paths[$at]] ??= $self) !== $self) {
                    $refusals[$at] = Refusal::failed('URL key for specified store already exists.');
                }
            }
        }
        return $refusals;
    }

    /** The importer builds every store view's URL from the default values. */
    private function hasOwnUrls(Change $change): bool
    {
        foreach (['url_key' => 'varchar', 'visibility' => 'int'] as $code => $type) {
            $select = $this->db->from("catalog_product_entity_$type", ['value_id'])
                ->where('entity_id = ?', $change->id)
                ->where('attribute_id = ?', $this->attributes->all()[$code]->id)
                ->where('store_id > 0');
            if ($this->db->column($select)) {
                return true;
            }
        }
        return isset($change->stored['url_path']);
    }
}
