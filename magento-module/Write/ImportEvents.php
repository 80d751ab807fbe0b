<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Framework\Event;
use Magento\Framework\Event\ConfigInterface;
use Magento\Framework\Event\InvokerInterface;
use Magento\Framework\Event\Observer;
use Psr\Log\LoggerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;

/** Lets the observers of Magento's product import hear of a batch. */
final class ImportEvents
{
    /** These would write the URL rewrites again, and not as a save does. */
    private const DONE_ALREADY = 'Magento\CatalogUrlRewrite\Observer\\';

    public function __construct(
        private readonly ConfigInterface $config,
        private readonly InvokerInterface $invoker,
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Sites $sites,
        private readonly LoggerInterface $log,
    ) {
    }

    /** @param Change[] $changes */
    public function beforeCommit(array $changes): void
    {
        $this->dispatch('catalog_product_import_bunch_delete_commit_before', self::deletes($changes));
    }

    /**
     * @param Change[] $changes
     * @return string[] warnings
     */
    public function afterCommit(array $changes): array
    {
        // Magento's imports of stock and tiers have no such events.
        $saves = array_filter($changes, fn(Change $change) => !$change->deletes && !$change->listsOnly());
        $events = [
            'catalog_product_import_bunch_delete_after' => self::deletes($changes),
            'catalog_product_import_bunch_save_after' => $saves,
            'catalog_product_import_finish_before' => $saves + self::deletes($changes),
        ];
        $warnings = [];
        foreach ($events as $name => $some) {
            try {
                $this->dispatch($name, $some);
            } catch (\Throwable $fault) {
                $this->log->error("An observer of $name failed after a Sluice batch was saved: $fault");
                $warnings[] = "The products were saved, but an extension that observes $name failed. " .
                    "The store's var/log has the cause.";
            }
        }
        return $warnings;
    }

    private static function deletes(array $changes): array
    {
        return array_filter($changes, fn(Change $change) => $change->deletes && !$change->isNew);
    }

    private function dispatch(string $name, array $changes): void
    {
        $data = null;
        foreach ($changes ? $this->config->getObservers($name) : [] as $observer) {
            if (!str_starts_with(ltrim($observer['instance'] ?? '', '\\'), self::DONE_ALREADY)) {
                $data ??= $this->data(array_values($changes));
                $this->invoker->dispatch(
                    $observer,
                    new Observer(['event' => (new Event($data))->setName($name)] + $data),
                );
            }
        }
    }

    /** @param Change[] $changes */
    private function data(array $changes): array
    {
        $galleries = [];
        foreach ($changes as $change) {
            if (!$change->isNew && isset($change->body['media_gallery_entries'])) {
                $galleries[$change->storeId][$change->sku] = [];
            }
        }
        return [
            'adapter' => ImportAdapter::of($changes, $this->db, $this->tables, $this->sites),
            'bunch' => array_map(
                fn(Change $change) => [
                    'sku' => $change->sku,
                    '_store' => $this->sites->views()[$change->storeId]['code'] ?? null,
                    'store_view_code' => $this->sites->views()[$change->storeId]['code'] ?? null,
                    'product_type' => $change->type,
                ] + $change->values,
                $changes,
            ),
            'ids_to_delete' => Change::ids(self::deletes($changes)),
            'media_gallery' => $galleries,
            'media_gallery_labels' => [],
        ];
    }
}
