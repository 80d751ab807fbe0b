<?php

declare(strict_types=1);

namespace Sluice\Engine\Url;

use Magento\Cms\Model\Page;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\Event\ManagerInterface;
use Magento\Framework\Indexer\CacheContextFactory;
use Magento\Store\Model\ScopeInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Transaction;

/** Writes the redirects that people make. It touches no other rewrite. */
final class RedirectWriter
{
    private const OWN = "entity_type = 'custom' AND redirect_type";

    public function __construct(
        private readonly Database $db,
        private readonly Transaction $transaction,
        private readonly ScopeConfigInterface $config,
        private readonly CacheContextFactory $contexts,
        private readonly ManagerInterface $events,
    ) {
    }

    /**
     * @param array $redirects each with its `views`: the id of the one that it replaces, and the new target, if any
     * @return array one outcome for each, in order
     */
    public function write(array $redirects): array
    {
        $outcomes = $this->transaction->runApart($redirects, $this->replace(...));
        $this->forgetNotFoundPages();
        return $outcomes;
    }

    /** The unique key on a path and its store view refuses one that has been taken since it was read. */
    private function replace(array $redirects): void
    {
        $entries = array_merge(...array_column($redirects, 'views'));
        $ids = array_map('intval', array_filter(array_column($entries, 'id')));
        $own = 'FROM {url_rewrite} WHERE ' . self::OWN . ' AND url_rewrite_id IN (...)';
        $descriptions = $this->db->pairs("SELECT url_rewrite_id, description $own", $ids);
        $this->db->run("DELETE $own", $ids);
        $rows = array_map(
            fn(array $entry) => [
                'url_rewrite_id' => array_key_exists((int) $entry['id'], $descriptions) ? (int) $entry['id'] : null,
                'entity_type' => 'custom',
                'entity_id' => 0,
                'request_path' => (string) $entry['request_path'],
                // With a slash, Magento would lead to the base URL and a second one.
                'target_path' => $entry['target_path'] === '/' ? '' : (string) $entry['target_path'],
                'redirect_type' => (int) $entry['redirect_type'],
                'store_id' => (int) $entry['store_id'],
                'description' => $descriptions[(int) $entry['id']] ?? null,
            ],
            array_filter($entries, fn(array $entry) => isset($entry['target_path'])),
        );
        $this->db->insert('url_rewrite', $rows);
    }

    /** The page cache keeps "404 Not Found" for each path that was asked for, under the tag of that CMS page. */
    private function forgetNotFoundPages(): void
    {
        $names = $ids = [];
        foreach ($this->db->ids('SELECT store_id FROM {store}') as $view) {
            $setting = (string) $this->config->getValue('web/default/cms_no_route', ScopeInterface::SCOPE_STORE, $view);
            [$names[], $ids[]] = explode('|', $setting) + [1 => 0];
        }
        $ids = [...$ids, ...$this->db->ids('SELECT page_id FROM {cms_page} WHERE identifier IN (...)', $names)];
        $context = $this->contexts->create();
        $context->registerEntities(Page::CACHE_TAG, array_unique(array_filter($ids)));
        $this->events->dispatch('clean_cache_by_tags', ['object' => $context]);
    }
}
