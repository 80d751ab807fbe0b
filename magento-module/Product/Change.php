<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

/** One product of a batch: what is stored, and what will be written. */
final class Change
{
    public ?int $id = null;
    public bool $isNew = true;
    public string $type;
    public int $setId;

    /** What the store holds now. `stored` leaves out long texts. */
    public array $stored = [];
    public array $storedWebsites = [];
    public array $storedCategories = [];
    public array $storedGallery = [];
    public array $storedStock = [];
    public array $storedAxes = [];
    public array $storedChildren = [];

    /** @var array<string, ?string> by attribute code; null clears */
    public array $values = [];
    public array $addedWebsites = [];
    public array $addedCategories = [];
    public array $addedImages = [];
    public array $editedImages = [];
    public array $addedAxes = [];
    public array $addedChildren = [];
    public array $stock = [];
    public bool $needsUrls = false;
    public bool $keepsOldUrls = false;

    /** @var array<string, Image> new images by role; their paths are known only once they are stored */
    public array $roleImages = [];

    public function __construct(public readonly string $sku)
    {
    }

    /** The value after the change. */
    public function value(string $code): ?string
    {
        return array_key_exists($code, $this->values) ? $this->values[$code] : $this->stored[$code] ?? null;
    }

    public function alters(string $code): bool
    {
        return $this->value($code) !== ($this->stored[$code] ?? null);
    }

    public function websites(): array
    {
        return [...$this->storedWebsites, ...$this->addedWebsites];
    }

    public function categories(): array
    {
        return [...$this->storedCategories, ...$this->addedCategories];
    }
}
