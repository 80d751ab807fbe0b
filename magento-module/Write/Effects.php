<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

/** What a batch's writes entail, beyond their own rows. */
final class Effects
{
    /** The products whose parts have changed. */
    public const PARTS = 'parts';

    /** The products that may have got their first option, or lost their last. */
    public const OPTIONS = 'options';

    /** The products whose place in category pages may have changed. */
    public const LISTINGS = 'listings';

    /** The categories that products have joined or left. */
    public const CATEGORIES = 'categories';

    /** The products that cost something else in a cart. */
    public const PRICES = 'prices';

    /** The products that have come in or gone out of stock. */
    public const STATUSES = 'statuses';

    /** The products that the index of stocks other than the default has to hear of. */
    public const SOURCES = 'sources';

    /** The products that may have joined or left the lists of new ones. */
    public const NEWS = 'news';

    /** @var array<string, array<int, int>> */
    private array $ids = [];

    /** @var array<string, true> */
    private array $tables = [];

    /** @var string[] */
    private array $unusedFiles = [];

    /** @var array<string, string[]> */
    private array $emptied = [];

    /** Takes one of the constants here, or the name of an indexer that no trigger would tell. */
    public function note(string $kind, array $ids): void
    {
        $this->ids[$kind] = ($this->ids[$kind] ?? []) + array_combine($ids, $ids);
    }

    /** Takes the products whose rows in a table have changed. */
    public function wrote(string $table, array $ids): void
    {
        if ($ids) {
            $this->tables[$table] = true;
            $this->note($table, $ids);
        }
    }

    /** @return int[] those of some kinds or tables, each once */
    public function of(string ...$kinds): array
    {
        return array_keys(array_replace([], ...array_values(array_intersect_key($this->ids, array_flip($kinds)))));
    }

    /** @return int[] all products that were written */
    public function products(): array
    {
        return $this->of(...array_keys($this->tables));
    }

    /** Takes a source other than the default that has lost the item of a SKU. */
    public function emptied(string $source, string $sku): void
    {
        $this->emptied[$source][] = $sku;
    }

    /** @return array<string, string[]> the SKUs by source */
    public function emptiedSources(): array
    {
        return $this->emptied;
    }

    /** Takes images that no gallery has any longer. */
    public function freed(array $files): void
    {
        $this->unusedFiles = [...$this->unusedFiles, ...$files];
    }

    /** @return string[] */
    public function unusedFiles(): array
    {
        return $this->unusedFiles;
    }
}
