<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\CatalogImportExport\Model\Import\Product\CategoryProcessor;

/** Loads the category tree only when URL rewrites ask for a category. */
class LazyCategories extends CategoryProcessor
{
    public function getCategoryById($categoryId)
    {
        parent::initCategories();
        return parent::getCategoryById($categoryId);
    }

    protected function initCategories(): static
    {
        return $this;
    }
}
