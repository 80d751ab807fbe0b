<?php

declare(strict_types=1);

namespace Sluice\Engine\Catalog;

/** A product attribute's definition. */
final class Attribute
{
    public readonly int $id;
    public readonly string $code;
    public readonly string $type;
    public readonly string $input;
    public readonly string $label;
    public readonly ?string $backend;
    public readonly ?string $default;
    public readonly bool $required;
    public readonly bool $global;
    public readonly bool $plain;
    private readonly array $productTypes;

    /** @param array<int, true> $sets */
    public function __construct(array $row, private readonly array $sets)
    {
        $this->id = (int) $row['attribute_id'];
        $this->code = $row['attribute_code'];
        $this->type = $row['backend_type'];
        $this->input = (string) $row['frontend_input'];
        $this->label = (string) $row['frontend_label'];
        $this->backend = ltrim((string) $row['backend_model'], '\\') ?: null;
        $this->default = $row['default_value'] === '' ? null : $row['default_value'];
        $this->required = $row['is_required'] && $row['is_visible'];
        $this->global = (int) $row['is_global'] === 1;
        $this->plain = $this->type !== 'static' && !$row['is_unique'] && !$row['backend_table'];
        $this->productTypes = array_filter(explode(',', (string) $row['apply_to']));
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
