<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;

/** Checks a product's websites and categories. The importer can only add to them. */
final class Placement
{
    private ?array $paths = null;

    public function __construct(private readonly Database $db, private readonly StoreManagerInterface $stores)
    {
    }

    public function plan(Change $change, ?array $websites, ?array $categories): void
    {
        $known = array_keys($this->stores->getWebsites());
        $websites = Text::ids($websites ?? ($change->isNew ? $known : $change->storedWebsites));
        Refusal::unless($websites && !array_diff($change->storedWebsites, $websites), 'leaving a website');
        $change->addedWebsites = array_values(array_diff($websites, $change->storedWebsites));
        Refusal::unless(!array_diff($change->addedWebsites, $known), 'an unknown website');

        $categories = Text::ids($categories ?? $change->storedCategories);
        Refusal::unless(!array_diff($change->storedCategories, $categories), 'leaving a category');
        $change->addedCategories = array_values(array_diff($categories, $change->storedCategories));
        foreach ($change->addedCategories as $id) {
            Refusal::unless($this->rootOf($id) !== null, 'an unknown category');
        }
    }

    public function rootOf(int $categoryId): ?int
    {
        $this->paths ??= $this->db->pairs($this->db->from('catalog_category_entity', ['entity_id', 'path']));
        return (int) (explode('/', $this->paths[$categoryId] ?? '')[1] ?? 0) ?: null;
    }
}
