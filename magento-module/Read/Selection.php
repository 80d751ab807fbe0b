<?php

declare(strict_types=1);

namespace Sluice\Engine\Read;

/** What a request wants to read of each product. */
final class Selection
{
    /** What a request gets that names no parts, as those of the module's first versions do. */
    private const USUAL = ['values', 'websites', 'categories', 'gallery', 'variants', 'stock'];

    /**
     * @param string[] $codes the attributes whose values are wanted
     * @param string[] $parts
     * @param int[] $views the store views whose own values are wanted
     * @param int $storeId the store view whose values are shown in the place of the defaults
     */
    public function __construct(
        public readonly array $codes = [],
        private readonly array $parts = self::USUAL,
        public readonly array $views = [],
        public readonly int $storeId = 0
    ) {
    }

    public function has(string $part): bool
    {
        return in_array($part, $this->parts, true);
    }
}
