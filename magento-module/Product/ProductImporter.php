<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Catalog\Model\Product\Visibility;
use Magento\CatalogImportExport\Model\Import\Product;
use Magento\ImportExport\Model\Import;
use Sluice\Engine\Batch\Bunch;

/**
 * Magento's product importer, fed from memory with rows that are checked already. It writes entities, values,
 * websites and gallery entries, and its observers write the URL rewrites. One instance serves one batch.
 */
class ProductImporter extends Product
{
    /** @var array<string, Change> by SKU */
    private array $changes = [];
    private array $galleries = [];

    /**
     * Saves the changes, and gives the new ones their ids.
     *
     * @param Change[] $changes
     * @param array<string, array> $galleries new gallery entries by SKU
     */
    public function save(array $changes, array $galleries): void
    {
        $this->changes = array_column($changes, null, 'sku');
        $this->galleries = $galleries;
        $this->_parameters = ['behavior' => Import::BEHAVIOR_APPEND];
        array_map($this->register(...), $changes);
        $this->_dataSourceModel = new Bunch(array_map($this->row(...), array_values($changes)));
        $this->importData();
        foreach ($changes as $change) {
            $change->id = (int) $this->getNewSku($change->sku)['entity_id'];
        }
    }

    public function validateRow(array $rowData, $rowNum): bool
    {
        return true;
    }

    /** Only the batch's SKUs are needed, and register() gives those. */
    protected function _initSkus(): static
    {
        return $this;
    }

    protected function _initTypeModels(): static
    {
        return $this;
    }

    /** Leaves out the steps for links, options, variants and stock. */
    protected function _saveProductsData(): static
    {
        return $this->_saveProducts();
    }

    protected function getUrlKey($rowData): string
    {
        return $rowData[self::URL_KEY] ?? '';
    }

    protected function getExistingImages($bunch): array
    {
        return [];
    }

    protected function processRowCategories($rowData): array
    {
        return $this->changes[$rowData[self::COL_SKU]]->categories();
    }

    protected function _saveProductWebsites(array $websiteData): static
    {
        $added = array_map(fn (Change $change) => array_flip($change->addedWebsites), $this->changes);
        return parent::_saveProductWebsites(array_filter($added));
    }

    /** The importer would put each product first in its category. REST gives the position 0. */
    protected function _saveProductCategories(array $categoriesData): static
    {
        $rows = [];
        foreach ($this->changes as $change) {
            $id = $this->getNewSku($change->sku)['entity_id'];
            foreach ($change->addedCategories as $categoryId) {
                $rows[] = ['category_id' => $categoryId, 'product_id' => $id, 'position' => 0];
            }
        }
        if ($rows) {
            $this->_connection->insertMultiple($this->getResource()->getProductCategoryTable(), $rows);
        }
        return $this;
    }

    protected function _saveMediaGallery(array $mediaGalleryData): static
    {
        return parent::_saveMediaGallery($this->galleries ? [0 => $this->galleries] : []);
    }

    /** The importer would store a cleared value as null. REST deletes its row. */
    protected function _saveProductAttributes(array $attributesData): static
    {
        $kept = $cleared = [];
        foreach ($attributesData as $table => $products) {
            foreach ($products as $sku => $attributes) {
                foreach ($attributes as $attributeId => $byStore) {
                    if ($byStore[0] !== null && $byStore[0] !== '') {
                        $kept[$table][$sku][$attributeId] = $byStore;
                    } elseif (!$this->changes[$sku]->isNew) {
                        $cleared[$table][$attributeId][] = $this->changes[$sku]->id;
                    }
                }
            }
        }
        foreach ($cleared as $table => $attributes) {
            foreach ($attributes as $attributeId => $ids) {
                $where = ['entity_id IN (?)' => $ids, 'attribute_id = ?' => $attributeId, 'store_id = 0'];
                $this->_connection->delete($table, $where);
            }
        }
        return parent::_saveProductAttributes($kept);
    }

    private function register(Change $change): void
    {
        $entity = [
            'entity_id' => $change->id,
            'type_id' => $change->type,
            'attr_set_id' => $change->setId,
            'attr_set_code' => $this->_attrSetIdToName[$change->setId],
            'supported_type' => true,
        ];
        $this->_productTypeModels[$change->type] ??= new StoredValues();
        $this->skuProcessor->addNewSku($change->sku, $entity);
        if (!$change->isNew) {
            $this->_oldSku[strtolower($change->sku)] = $entity;
        }
    }

    private function row(Change $change): array
    {
        $websiteCodes = array_flip($this->storeResolver->getWebsiteCodeToId());
        $row = [
            self::COL_SKU => $change->sku,
            self::COL_TYPE => $change->type,
            // With no websites in its row, the importer loads the whole product to find them.
            self::COL_PRODUCT_WEBSITES => implode(
                ',',
                array_intersect_key($websiteCodes, array_flip($change->websites()))
            ),
            self::COL_VISIBILITY => (string) Visibility::getOptionText((int) $change->value('visibility')),
            StoredValues::COLUMN => $change->values,
        ];
        // The URL observer passes over rows with no key.
        return $change->needsUrls
            ? $row + [self::URL_KEY => $change->value('url_key'), 'save_rewrites_history' => $change->keepsOldUrls]
            : $row;
    }
}
