<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

/** New image content. Products of a batch that give the same name and bytes share one. */
final class Image
{
    /** Below catalog/product, once stored. */
    public ?string $path = null;

    public function __construct(public readonly string $name, public readonly string $bytes)
    {
    }
}
