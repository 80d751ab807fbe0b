<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;

/** One item of a batch: what it asks of one product, in the defaults or in one store view. */
final class Change
{
    private const VALUES = ['name', 'price', 'status', 'visibility', 'weight'];
    private const ANY_SCOPE = [...self::VALUES, 'sku', 'store_id', 'custom_attributes', 'media_gallery_entries'];
    private const DEFAULT_SCOPE = [
        ...self::ANY_SCOPE,
        'type_id',
        'attribute_set_id',
        'extension_attributes',
        'product_links',
        'options',
        'tier_prices',
        'tiers',
        'source_items',
    ];
    private const EXTENSIONS = [
        'website_ids',
        'category_links',
        'stock_item',
        'configurable_product_options',
        'configurable_product_links',
        'bundle_product_options',
        'downloadable_product_links',
        'downloadable_product_samples',
    ];

    public readonly string $sku;
    public readonly int $storeId;
    public readonly bool $isNew;
    public readonly bool $deletes;
    public readonly string $type;
    public readonly int $setId;
    public readonly bool $keepsOldUrls;

    /** The body's extension attributes. */
    public readonly array $more;

    /** @var array<string, mixed> the attribute values, by code */
    public readonly array $values;

    /** @var int[]|null all of the product's categories, if the body says */
    public readonly ?array $categoryIds;

    /** 0 until a new product is written. */
    public int $id;

    /** @param array|null $entity the product's row, if the store has it */
    public function __construct(public readonly array $body, public readonly ?array $entity)
    {
        $this->sku = $body['sku'];
        $this->id = (int) ($entity['entity_id'] ?? 0);
        $this->isNew = $entity === null;
        $this->storeId = Text::id($body['store_id'] ?? 0);
        $this->deletes = ($body['delete'] ?? null) === true;
        Refusal::unlessOnly(
            $body,
            match (true) {
                $this->deletes => ['sku', 'delete'],
                $this->storeId > 0 => [...self::ANY_SCOPE, 'option_titles'],
                default => self::DEFAULT_SCOPE,
            },
        );
        $this->more = $body['extension_attributes'] ?? [];
        Refusal::unlessOnly($this->more, self::EXTENSIONS);
        $complete = $entity || $this->deletes || isset($body['type_id'], $body['attribute_set_id']);
        Refusal::unless($complete, 'a new product with no type or set');
        $this->type = $body['type_id'] ?? ($entity['type_id'] ?? '');
        $this->setId = Text::id($body['attribute_set_id'] ?? ($entity['attribute_set_id'] ?? 0));

        $values = array_intersect_key($body, array_flip(self::VALUES));
        foreach (array_values($body['custom_attributes'] ?? []) as $custom) {
            Refusal::unless(isset($custom['attribute_code']) && array_key_exists('value', $custom), 'a nameless value');
            $values[$custom['attribute_code']] = $custom['value'];
        }
        $this->categoryIds = array_key_exists('category_ids', $values)
            ? Text::ids($values['category_ids'] ?? [])
            : null;
        $this->keepsOldUrls = (bool) ($values['save_rewrites_history'] ?? false);
        unset($values['category_ids'], $values['save_rewrites_history']);
        $this->values = $values;
    }

    /** Whether it says only what Magento's list routes for stock and tiers would. */
    public function listsOnly(): bool
    {
        return !array_diff(array_keys($this->body), ['sku', 'source_items', 'tiers']);
    }

    public function isComposite(): bool
    {
        return in_array($this->type, ProductTables::COMPOSITES, true);
    }

    /** Refuses a list that only another type of product has. */
    public function requireType(string $type, string $what): void
    {
        Refusal::unless($this->type === $type, "$what of a product that is not $type");
    }

    /**
     * @param Change[] $changes
     * @return int[] the ids of those products that have one
     */
    public static function ids(array $changes): array
    {
        return array_values(array_filter(array_column($changes, 'id')));
    }
}
