<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

use Magento\Framework\Exception\InputException;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Catalog\ProductTables;

/** Tells which products have which default value of an attribute, such as a barcode. */
final class Holders
{
    private const PAGE = 20000;

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Attributes $attributes,
    ) {
    }

    /**
     * The database ignores letter case, so the caller may get more than it asks for.
     *
     * @param string[] $values
     * @return list<array{string, string, int}> each a SKU, its value, and the place of that among all values
     */
    public function of(string $code, array $values): array
    {
        return $this->read($code, 't.value IN (...)', array_filter($values, Text::isStorable(...)));
    }

    /** @return list<array{string, string, int}> the next ones after a place; none at the end */
    public function after(string $code, int $place): array
    {
        return $this->read($code, "t.value_id > $place AND t.value <> '' ORDER BY t.value_id LIMIT " . self::PAGE);
    }

    private function read(string $code, string $condition, ?array $values = null): array
    {
        $attribute = $this->attributes->named([$code])[$code] ?? null;
        if (!$attribute?->plain) {
            throw new InputException(__('%1 is no attribute with plain values.', $code));
        }
        $link = $this->tables->link();
        $rows = $this->db->rows(
            "SELECT STRAIGHT_JOIN e.sku, t.value, t.value_id FROM {{$attribute->table()}} t
            JOIN {catalog_product_entity} e ON e.$link = t.$link
            WHERE t.attribute_id = $attribute->id AND t.store_id + 0 = 0 AND $condition",
            $values,
        );
        return array_map(fn(array $row) => [$row['sku'], "{$row['value']}", (int) $row['value_id']], $rows);
    }
}
