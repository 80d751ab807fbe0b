<?php

declare(strict_types=1);

namespace Sluice\Engine\Customer;

use Magento\CustomerImportExport\Model\Import\Customer;
use Magento\ImportExport\Model\Import;
use Sluice\Engine\Batch\Bunch;

/** Magento's customer importer, fed from memory with rows that hold option ids instead of labels. */
class CustomerImporter extends Customer
{
    /** @return array<int, string> what is wrong, under the keys of $rows */
    public function faults(array $rows): array
    {
        $this->setParameters(['behavior' => Import::BEHAVIOR_ADD_UPDATE]);
        $this->getErrorAggregator()->initValidationStrategy('validation-skip-errors', PHP_INT_MAX);
        $this->prepareCustomerData($rows);
        $faults = [];
        foreach ($rows as $at => $row) {
            if (!$this->validateRow($row, $at)) {
                $error = current($this->getErrorAggregator()->getErrorByRowNumber($at));
                $faults[$at] = $error ? (string) $error->getErrorMessage() : 'an invalid row';
            }
        }
        // Errors left here would stop the good rows too.
        $this->getErrorAggregator()->clear();
        return $faults;
    }

    public function save(array $rows): void
    {
        $this->_dataSourceModel = new Bunch($rows);
        $this->importData();
    }

    /** @return array|null the importer's description of an attribute that it can write */
    public function attribute(string $code): ?array
    {
        return $this->_attributes[$code] ?? null;
    }

    protected function getSelectAttrIdByValue(array $attributeParameters, $value): mixed
    {
        return $value;
    }

    protected function _prepareDataForUpdate(array $rowData): array
    {
        $prepared = parent::_prepareDataForUpdate($rowData);
        if (!$prepared[self::ENTITIES_TO_CREATE_KEY]) {
            throw new \RuntimeException('A customer of the batch exists already.');
        }
        // The importer would lower the address's case.
        $prepared[self::ENTITIES_TO_CREATE_KEY][0]['email'] = $rowData[self::COLUMN_EMAIL];
        return $prepared;
    }

    /** One statement inserts them all, so rows that give different fields go in separately. */
    protected function _saveCustomerEntities(array $entitiesToCreate, array $entitiesToUpdate): static
    {
        $groups = [];
        foreach ($entitiesToCreate as $entity) {
            ksort($entity);
            $groups[implode(',', array_keys($entity))][] = $entity;
        }
        foreach ($groups as $group) {
            parent::_saveCustomerEntities($group, []);
        }
        return $this;
    }
}
