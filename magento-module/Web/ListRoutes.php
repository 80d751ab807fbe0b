<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\StockTables;
use Sluice\Engine\Read\ProductReader;
use Sluice\Engine\Read\Selection;
use Sluice\Engine\Write\ProductWriter;

/** Stands in for three of Magento's list routes, in their own shapes. Magento proxies it. */
class ListRoutes
{
    public const PRICES = 'V1/products/base-prices';
    public const TIERS = 'V1/products/tier-prices';
    public const SOURCE_ITEMS = 'V1/inventory/source-items';

    public function __construct(
        private readonly ProductReader $reader,
        private readonly StockTables $stock,
        private readonly ProductWriter $writer,
    ) {
    }

    /** @param string[] $skus */
    public function read(string $list, array $skus): array
    {
        if ($list === self::SOURCE_ITEMS) {
            $rows = array_merge(...array_map('array_values', array_values($this->stock->sourceItems($skus))));
            return array_map(fn(array $row) => array_diff_key($row, ['source_item_id' => 1]), $rows);
        }
        $items = [];
        $products = $this->reader->bySkus(
            $skus,
            $list === self::PRICES ? new Selection(['price'], []) : new Selection([], ['tiers']),
        );
        foreach ($products as $product) {
            if (isset($product['price']) && !in_array($product['type_id'], ProductTables::COMPOSITES, true)) {
                $items[] = ['sku' => $product['sku'], 'store_id' => 0, 'price' => $product['price']];
            }
            foreach ($product['tiers'] ?? [] as $tier) {
                $items[] = ['sku' => $product['sku']] + $tier;
            }
        }
        return $items;
    }

    /** @return int[] the places of the items that it leaves to Magento's route */
    public function write(string $list, array $items): array
    {
        $bodies = $places = [];
        foreach ($items as $at => $item) {
            $sku = $item['sku'] ?? null;
            if (
                !is_string($sku) ||
                ($list === self::PRICES && (!isset($item['price']) || ($item['store_id'] ?? null) !== 0))
            ) {
                continue;
            }
            $places["sku $sku"][] = $at;
            $bodies["sku $sku"]['sku'] = $sku;
            if ($list === self::PRICES) {
                $bodies["sku $sku"]['price'] = $item['price'];
            } else {
                $bodies["sku $sku"][$list === self::TIERS ? 'tiers' : 'source_items'][] = ['delete' => false] + $item;
            }
        }
        $places = array_values($places);
        $saved = array_filter(
            $this->writer->write(array_values($bodies)),
            fn(array $outcome) => $outcome['status'] === 'saved',
        );
        return array_values(array_diff(array_keys($items), ...array_values(array_intersect_key($places, $saved))));
    }
}
