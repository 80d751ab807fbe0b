<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Magento\Framework\Module\Manager;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Write\Carts;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;
use Sluice\Engine\Write\ImageRemoval;
use Sluice\Engine\Write\SourceItems;

/** Deletes products. The database takes most of their rows with them. */
final class Deletes implements Facet
{
    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly ImageRemoval $images,
        private readonly SourceItems $sourceItems,
        private readonly Carts $carts,
        private readonly Manager $modules,
    ) {
    }

    /** One that the store does not have is already so. */
    public function concerns(Change $change): bool
    {
        return $change->deletes && !$change->isNew;
    }

    public function planner(array $changes): \Closure
    {
        return fn(): bool => true;
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $ids = Change::ids($changes);
        $parents = array_diff($this->tables->parents($ids), $ids);
        $categories = array_merge(...array_map('array_keys', $this->tables->categories($ids)));
        // The files stay, as in Magento: a page may show them too.
        $this->images->remove(array_merge(...$this->tables->gallery($ids)));
        $this->sourceItems->forget(array_column($changes, 'sku'));
        if ($this->modules->isEnabled('Magento_Wishlist')) {
            // These are items of other products, with one of these chosen as a part.
            $sql = 'SELECT wishlist_item_id FROM {wishlist_item_option} WHERE product_id IN (...)';
            $this->db->delete('wishlist_item', 'wishlist_item_id', $this->db->ids($sql, $ids));
        }
        $this->db->run("DELETE FROM {url_rewrite} WHERE entity_id IN (...) AND entity_type = 'product'", $ids);
        $this->carts->mark($ids);
        $this->db->delete('quote_item', 'product_id', $ids);
        $this->db->delete('cataloginventory_stock_status', 'product_id', $ids);
        $this->db->delete('catalog_product_index_price', 'entity_id', $ids);
        $this->db->delete('catalog_product_entity', 'entity_id', $ids);
        $effects->wrote('catalog_product_entity', $ids);
        $effects->wrote('catalog_product_link', $parents);
        $effects->note(Effects::PARTS, $parents);
        $effects->note(Effects::CATEGORIES, $categories);
        // A row that goes with its product fires no trigger.
        $effects->note('catalog_product_category', $ids);
        $effects->note('catalog_product_attribute', $ids);
    }
}
