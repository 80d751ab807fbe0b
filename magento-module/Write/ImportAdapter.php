<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\CatalogImportExport\Model\Import\Product;
use Magento\ImportExport\Model\Import;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;

/**
 * What observers of an import know as the importer. It answers their questions from one batch. The importer's own
 * constructor never runs, since that can load every SKU in the store.
 */
class ImportAdapter extends Product
{
    /** @var array<string, Change> by SKU in lower case */
    private array $batch;
    private Database $database;
    private ProductTables $productTables;
    private Sites $siteList;
    private ?array $batchWebsites = null;
    private ?array $batchCategories = null;

    /** @param Change[] $changes */
    public static function of(array $changes, Database $db, ProductTables $tables, Sites $sites): self
    {
        $adapter = (new \ReflectionClass(self::class))->newInstanceWithoutConstructor();
        $adapter->batch = array_change_key_case(array_column($changes, null, 'sku'));
        $adapter->database = $db;
        $adapter->productTables = $tables;
        $adapter->siteList = $sites;
        $deletes = !array_filter($changes, fn(Change $change) => !$change->deletes);
        return $adapter->setParameters(['behavior' => $deletes ? Import::BEHAVIOR_DELETE : Import::BEHAVIOR_APPEND]);
    }

    public function setParameters(array $params): static
    {
        $this->_parameters = $params;
        return $this;
    }

    public function getNewSku($sku = null): ?array
    {
        $change = $sku === null ? null : $this->batch[strtolower((string) $sku)] ?? null;
        return $sku === null ? array_map(self::entity(...), $this->batch) : ($change ? self::entity($change) : null);
    }

    public function getOldSku(): array
    {
        return array_map(self::entity(...), array_filter($this->batch, fn(Change $change) => !$change->isNew));
    }

    public function getAffectedEntityIds(): array
    {
        return Change::ids($this->batch);
    }

    public function getProductWebsites($productSku): array
    {
        $this->batchWebsites ??= $this->productTables->websites($this->getAffectedEntityIds());
        return $this->batchWebsites[$this->getNewSku($productSku)['entity_id'] ?? 0] ?? [];
    }

    public function getProductCategories($productSku): array
    {
        $this->batchCategories ??= $this->productTables->categories($this->getAffectedEntityIds());
        return array_keys($this->batchCategories[$this->getNewSku($productSku)['entity_id'] ?? 0] ?? []);
    }

    public function getStoreIdByCode($storeCode): int
    {
        return (int) array_search(
            $storeCode,
            array_map(fn(array $view) => $view['code'], $this->siteList->views()),
            true,
        );
    }

    public function getConnection(): \Magento\Framework\DB\Adapter\AdapterInterface
    {
        return $this->database->connection();
    }

    private static function entity(Change $change): array
    {
        return [
            'entity_id' => $change->id,
            'type_id' => $change->type,
            'attr_set_id' => $change->setId,
            'supported_type' => true,
        ];
    }
}
