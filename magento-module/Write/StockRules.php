<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\CatalogInventory\Api\StockConfigurationInterface;

/** What Magento works out as it saves the stock item of a product that has a quantity. */
final class StockRules
{
    private ?array $configured = null;

    public function __construct(private readonly StockConfigurationInterface $configuration)
    {
    }

    /** The item with its status, which is "out of stock" at or below its threshold whatever was asked for. */
    public function settled(array $item): array
    {
        $runsOut = $this->setting($item, 'manage_stock') &&
            ($item['qty'] === null || !$this->covers($item, (float) $item['qty']));
        $low = (float) $item['qty'] < $this->setting($item, 'notify_stock_qty');
        return array_replace($item, [
            'is_in_stock' => $runsOut ? 0 : (int) $item['is_in_stock'],
            'stock_status_changed_auto' => (int) $runsOut,
            'low_stock_date' => $low ? $item['low_stock_date'] ?? gmdate('Y-m-d H:i:s') : null,
        ]);
    }

    /**
     * Whether the default stock can sell the product.
     *
     * @param float $reserved by orders that are not yet shipped, as a negative quantity
     */
    public function salable(array $item, float $reserved = 0): bool
    {
        return !$this->setting($item, 'manage_stock') ||
            ($item['is_in_stock'] && (!$reserved || $this->covers($item, $item['qty'] + $reserved)));
    }

    /** Whether a product with the item's settings can be sold from a quantity. */
    public function covers(array $item, float $quantity): bool
    {
        return $this->setting($item, 'backorders') || $quantity > $this->setting($item, 'min_qty');
    }

    private function setting(array $item, string $field): float
    {
        $this->configured ??= [
            'manage_stock' => (float) $this->configuration->getManageStock(),
            'backorders' => (float) $this->configuration->getBackorders(),
            'min_qty' => (float) $this->configuration->getMinQty(),
            'notify_stock_qty' => (float) $this->configuration->getNotifyStockQty(),
        ];
        return $item["use_config_$field"] ? $this->configured[$field] : (float) $item[$field];
    }
}
