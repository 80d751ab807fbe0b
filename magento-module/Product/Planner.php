<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Magento\Framework\Exception\LocalizedException;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\Attributes;

/** Turns the body of a REST save into a change, or refuses it. Writes nothing. */
final class Planner
{
    private const TYPES = ['simple', 'virtual', 'configurable'];
    private const VALUES = ['name', 'price', 'status', 'visibility', 'weight'];
    private const FIELDS = [
        ...self::VALUES, 'sku', 'type_id', 'attribute_set_id', 'custom_attributes', 'extension_attributes',
        'media_gallery_entries',
    ];
    private const EXTENSIONS = [
        'website_ids', 'category_links', 'stock_item', 'configurable_product_options', 'configurable_product_links',
    ];

    public function __construct(
        private readonly Attributes $attributes,
        private readonly Values $values,
        private readonly Placement $placement,
        private readonly Urls $urls,
        private readonly Gallery $gallery,
        private readonly Variants $variants,
        private readonly Stock $stock
    ) {
    }

    public function plan(Change $change, array $body, array $files): ?Refusal
    {
        try {
            $this->fill($change, $body, $files);
            return null;
        } catch (Refusal $refusal) {
            return $refusal;
        } catch (\TypeError | LocalizedException $fault) {
            // A part of the body has the wrong shape. REST will name it.
            return Refusal::unsupported('a malformed body: ' . strtok($fault->getMessage(), ','));
        }
    }

    private function fill(Change $change, array $body, array $files): void
    {
        $more = $body['extension_attributes'] ?? [];
        Refusal::unlessOnly($body, self::FIELDS);
        Refusal::unlessOnly($more, self::EXTENSIONS);
        $this->identify($change, $body);

        $given = array_intersect_key($body, array_flip(self::VALUES));
        foreach (array_values($body['custom_attributes'] ?? []) as $custom) {
            Refusal::unless(isset($custom['attribute_code']) && array_key_exists('value', $custom), 'a nameless value');
            $given[$custom['attribute_code']] = $custom['value'];
        }
        $categories = array_key_exists('category_ids', $given) ? $given['category_ids'] ?? [] : null;
        $change->keepsOldUrls = (bool) ($given['save_rewrites_history'] ?? false);
        unset($given['category_ids'], $given['save_rewrites_history']);

        $this->values->plan($change, $given);
        $this->placement->plan($change, $more['website_ids'] ?? null, $categories);
        $this->urls->plan($change);
        $this->stock->plan($change, $more['stock_item'] ?? []);
        $this->variants->plan(
            $change,
            $more['configurable_product_options'] ?? null,
            $more['configurable_product_links'] ?? null
        );
        if (isset($body['media_gallery_entries'])) {
            $this->gallery->plan($change, $body['media_gallery_entries'], $files);
        }
    }

    private function identify(Change $change, array $body): void
    {
        if ($change->isNew) {
            Refusal::unless(isset($body['type_id'], $body['attribute_set_id']), 'a new product with no type or set');
            $change->type = $body['type_id'];
            $change->setId = Text::id($body['attribute_set_id']);
            Refusal::unless($this->attributes->all()['sku']->isIn($change->setId), 'an unknown attribute set');
        }
        Refusal::unless(in_array($change->type, self::TYPES, true), "the type $change->type");
        Refusal::unless(($body['type_id'] ?? $change->type) === $change->type, 'a change of type');
        Refusal::unless(Text::id($body['attribute_set_id'] ?? $change->setId) === $change->setId, 'a change of set');
    }
}
