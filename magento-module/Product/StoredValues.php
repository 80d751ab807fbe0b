<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

/** Stands in for the importer's type models, which turn labels into stored values. These rows hold stored values. */
final class StoredValues
{
    public const COLUMN = '_sluice_values';

    public function clearEmptyData(array $row): array
    {
        return $row;
    }

    public function prepareAttributesWithDefaultValueForSave(array $row): array
    {
        return $row[self::COLUMN];
    }
}
