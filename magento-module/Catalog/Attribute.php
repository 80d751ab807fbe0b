<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

/** A product attribute's definition. */
final class Attribute
{
    public const STORE = 0;
    public const GLOBAL = 1;
    public const WEBSITE = 2;

    public readonly int $id;
    public readonly string $code;
    public readonly string $type;
    public readonly string $input;
    public readonly string $label;
    public readonly ?string $backend;
    public readonly ?string $source;
    public readonly ?string $default;
    public readonly bool $required;
    public readonly bool $unique;
    public readonly bool $userDefined;

    /** Whether its values stand in the product's tables of values. */
    public readonly bool $plain;

    /** @var string[] empty for all */
    public readonly array $productTypes;

    /** @param array<int, mixed> $sets by id */
    public function __construct(array $row, public readonly int $scope, public readonly array $sets)
    {
        $this->id = (int) $row['attribute_id'];
        $this->code = $row['attribute_code'];
        $this->type = $row['backend_type'];
        $this->input = (string) $row['frontend_input'];
        $this->label = (string) $row['frontend_label'];
        $this->backend = ltrim((string) $row['backend_model'], '\\') ?: null;
        $this->source = ltrim((string) $row['source_model'], '\\') ?: null;
        $this->default = $row['default_value'] === '' ? null : $row['default_value'];
        $this->required = $row['is_required'] && $row['is_visible'];
        $this->unique = (bool) $row['is_unique'];
        $this->userDefined = (bool) $row['is_user_defined'];
        $this->plain = $this->type !== 'static' && !$row['backend_table'];
        $this->productTypes = array_values(array_filter(explode(',', (string) $row['apply_to'])));
    }

    public function table(): string
    {
        return "catalog_product_entity_$this->type";
    }

    public function isIn(int $setId): bool
    {
        return isset($this->sets[$setId]);
    }

    public function appliesTo(int $setId, string $productType): bool
    {
        return $this->isIn($setId) && (!$this->productTypes || in_array($productType, $this->productTypes, true));
    }
}
