<?php

declare(strict_types=1);

namespace Sluice\Engine\Lists;

use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;

/** Finds the products whose prices need no more checks than being numbers. */
final class PricedProducts
{
    private const TYPES = ['simple', 'virtual', 'downloadable'];

    public function __construct(private readonly ProductTables $tables)
    {
    }

    /** @return array<int, string> SKUs by the id that values hang on */
    public function among(array $skus, array $types = self::TYPES): array
    {
        $entities = $this->tables->entities('sku', array_filter($skus, Text::isStorable(...)));
        $priced = array_filter($entities, fn (array $entity) => in_array($entity['type_id'], $types, true));
        return array_column($priced, 'sku', $this->tables->link());
    }

    /** @return array<int, int> for each item that names one such product exactly, its id, under the item's place */
    public function of(array $items): array
    {
        if ($this->tables->link() !== 'entity_id') {
            return [];
        }
        $skus = array_filter(array_map(fn (mixed $item) => $item['sku'] ?? null, $items), 'is_string');
        $found = $this->among($skus);
        $uses = array_count_values($found);
        $ids = array_flip($found);
        $single = array_filter($skus, fn (string $sku) => ($uses[$sku] ?? 0) === 1);
        return array_map(fn (string $sku) => $ids[$sku], $single);
    }

    public static function isAmount(mixed $value): bool
    {
        return (is_int($value) || is_float($value)) && $value >= 0 && $value < 1e8;
    }
}
