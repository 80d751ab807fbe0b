<?php

declare(strict_types=1);

namespace Sluice\Engine\Product;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Catalog\ProductTables;

/** Not final, since Magento makes a proxy of it. */
class ProductWriter
{
    public function __construct(
        private readonly Database $db,
        private readonly Transaction $transaction,
        private readonly ProductTables $tables,
        private readonly Changes $changes,
        private readonly Planner $planner,
        private readonly Urls $urls,
        private readonly Gallery $gallery,
        private readonly ImageFiles $files,
        private readonly Variants $variants,
        private readonly Stock $stock,
        private readonly Freshness $freshness,
        private readonly ProductImporterFactory $importers
    ) {
    }

    /** @return array one outcome for each body, in order */
    public function write(array $bodies, array $files): array
    {
        $skus = array_filter(array_map(fn ($body) => $body['sku'] ?? null, $bodies), self::isPlainSku(...));
        $outcomes = array_fill(0, count($bodies), Refusal::unsupported('a missing or odd SKU')->outcome());
        try {
            Refusal::unless($this->tables->link() === 'entity_id', 'staged content');
            // SKUs have no unique index, so two batches could both create one.
            $names = array_map(fn (string $sku) => 'sku/' . Text::fold($sku), $skus);
            return array_replace($outcomes, $this->db->holding($names, fn () => $this->run($skus, $bodies, $files)));
        } catch (Refusal $refusal) {
            return array_fill(0, count($bodies), $refusal->outcome());
        }
    }

    private function run(array $skus, array $bodies, array $files): array
    {
        $changes = $refusals = [];
        foreach ($this->changes->start($skus) as $at => $change) {
            $refusal = $change instanceof Refusal ? $change : $this->planner->plan($change, $bodies[$at], $files);
            if ($refusal) {
                $refusals[$at] = $refusal;
            } else {
                $changes[$at] = $change;
            }
        }
        $refusals += $this->urls->conflicts($changes);
        $outcomes = array_map(fn (Refusal $refusal) => $refusal->outcome(), $refusals);
        $changes = array_diff_key($changes, $refusals);
        if (!$changes) {
            return $outcomes;
        }
        $importer = $this->importers->create();
        $outcome = $this->transaction->run(fn () => $this->save($importer, $changes));
        if ($outcome === Transaction::SAVED) {
            $this->freshness->announce($changes);
        } else {
            $this->files->discard();
        }
        return $outcomes + array_fill_keys(array_keys($changes), $outcome);
    }

    private function save(ProductImporter $importer, array $changes): void
    {
        $galleries = array_map($this->gallery->store(...), array_column($changes, null, 'sku'));
        $importer->save($changes, array_filter($galleries));
        foreach ($changes as $change) {
            $this->gallery->saveEdits($change);
            $this->variants->save($change);
        }
        $this->stock->save($changes);
    }

    private static function isPlainSku(mixed $sku): bool
    {
        return is_string($sku) && $sku && $sku === trim($sku) && mb_strlen($sku) <= 64 && Text::isStorable($sku);
    }
}
