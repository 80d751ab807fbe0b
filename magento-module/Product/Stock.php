<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Catalog\Model\ProductFactory;
use Magento\CatalogInventory\Api\Data\StockItemInterfaceFactory;
use Magento\CatalogInventory\Model\Spi\StockStateProviderInterface;
use Magento\CatalogInventory\Observer\SaveInventoryDataObserver;
use Magento\Framework\Event;
use Magento\Framework\Event\Observer;
use Magento\Framework\Module\Manager;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;

/** Saves stock as REST does. The importer's own step has other defaults, and rewrites every row's stock. */
final class Stock
{
    /** The fields that may be given, with what a new product gets. */
    private const DEFAULTS = [
        'qty' => null, 'is_in_stock' => 0, 'is_qty_decimal' => 0, 'is_decimal_divided' => 0,
        'min_qty' => 0, 'use_config_min_qty' => 1,
        'min_sale_qty' => 1, 'use_config_min_sale_qty' => 1,
        'max_sale_qty' => 0, 'use_config_max_sale_qty' => 1,
        'backorders' => 0, 'use_config_backorders' => 1,
        'notify_stock_qty' => null, 'use_config_notify_stock_qty' => 1,
        'manage_stock' => 0, 'use_config_manage_stock' => 1,
        'qty_increments' => 0, 'use_config_qty_increments' => 1,
        'enable_qty_increments' => 0, 'use_config_enable_qty_inc' => 1,
    ];

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Manager $modules,
        private readonly StockItemInterfaceFactory $items,
        private readonly StockStateProviderInterface $state,
        private readonly ProductFactory $products,
        private readonly SaveInventoryDataObserver $singleSave
    ) {
    }

    public function plan(Change $change, array $given): void
    {
        Refusal::unlessOnly($given, array_keys(self::DEFAULTS));
        $alters = false;
        foreach ($given as $field => $value) {
            $text = Text::of($value);
            $form = match (true) {
                in_array($field, [...ProductTables::STOCK_FLAGS, 'use_config_min_sale_qty'], true) => '[01]',
                $field === 'backorders' => '[012]',
                $field === 'qty' => '-?\d{1,8}(\.\d+)?',
                default => '\d{1,8}(\.\d+)?',
            };
            Refusal::unless((bool) preg_match("/^$form$/D", $text), "the stock value of $field");
            $given[$field] = $text + 0;
            $alters = $alters || !isset($change->storedStock[$field]) || $change->storedStock[$field] != $text;
        }
        $change->stock = $alters ? $given : [];
    }

    /** @param Change[] $changes */
    public function save(array $changes): void
    {
        $hasSources = $this->modules->isEnabled('Magento_InventoryCatalog');
        $fresh = array_filter($changes, fn (Change $change) => $change->isNew && $this->standsAsGiven($change));
        if ($hasSources && $fresh) {
            // Source items can be stored before their product is.
            $select = $this->db->from('inventory_source_item', ['sku']);
            $known = $this->db->column($select->where('sku IN (?)', array_column($fresh, 'sku')));
            $known = array_flip(array_map(Text::fold(...), $known));
            $fresh = array_filter($fresh, fn (Change $change) => !isset($known[Text::fold($change->sku)]));
        }
        $this->insert($fresh, $hasSources);
        foreach (array_diff_key($changes, $fresh) as $change) {
            if ($change->isNew || $change->stock) {
                $this->saveOne($change);
            }
        }
    }

    /** A configurable product's status follows its variants, so it needs one in stock to be so itself. */
    private function standsAsGiven(Change $change): bool
    {
        return $change->type !== 'configurable' || (
            !empty($change->stock['is_in_stock'])
            && array_filter(array_column($this->tables->stock($change->addedChildren), 'is_in_stock'))
        );
    }

    /** A new product has no parents, sources or reservations to consider, so plain rows will do. */
    private function insert(array $changes, bool $hasSources): void
    {
        $items = $sourceItems = [];
        foreach ($changes as $change) {
            $key = ['product_id' => $change->id, 'stock_id' => 1, 'website_id' => 0];
            $row = $key + array_replace(self::DEFAULTS, $change->stock);
            if ($change->type === 'configurable') {
                $unflagged = ['stock_status_changed_auto' => 0, 'low_stock_date' => null];
                $items[] = array_replace($row, ['qty' => 0], $unflagged);
                continue;
            }
            // REST judges a new item by the given fields alone, so it counts as unmanaged unless they say otherwise.
            $item = $this->items->create()->setData($key + $change->stock);
            $runsOut = $item->getManageStock() && !$this->state->verifyStock($item);
            $inStock = $item->getIsInStock() && !$runsOut;
            $items[] = array_replace($row, [
                'is_in_stock' => $runsOut ? 0 : $row['is_in_stock'],
                'stock_status_changed_auto' => (int) $runsOut,
                'low_stock_date' => $this->state->verifyNotification($item) ? gmdate('Y-m-d H:i:s') : null,
            ]);
            $quantity = $row['qty'] ?? 0;
            if ($hasSources && ($inStock || $quantity != 0)) {
                $sourceItems[] = [
                    'source_code' => 'default',
                    'sku' => $change->sku,
                    'quantity' => $quantity,
                    'status' => (int) $inStock,
                ];
            }
        }
        $this->db->insert('cataloginventory_stock_item', $items);
        $this->db->insert('inventory_source_item', $sourceItems);
    }

    /** Runs the stock step of a single save, which also sees to source items and parents. */
    private function saveOne(Change $change): void
    {
        $product = $this->products->create()->setId($change->id)->setSku($change->sku)->setTypeId($change->type);
        $product->getExtensionAttributes()->setStockItem($this->items->create()->setData($change->stock));
        $this->singleSave->execute(new Observer(['event' => new Event(['product' => $product])]));
    }
}
