<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Locks;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Catalog\ProductTables;

/** Writes a batch of products: plans each facet, and then writes them all in one transaction. Magento proxies it. */
class ProductWriter
{
    private const ATTEMPTS = 3;

    /** @param Facet[] $facets in the order in which they write */
    public function __construct(
        private readonly Locks $locks,
        private readonly Transaction $transaction,
        private readonly ProductTables $tables,
        private readonly Changes $changes,
        private readonly OptionFlags $flags,
        private readonly ParentStock $parents,
        private readonly MediaFiles $files,
        private readonly Freshness $freshness,
        private readonly ImportEvents $events,
        private readonly array $facets
    ) {
    }

    /**
     * @param array<string, string> $files base64 by SHA-256
     * @param bool $dry whether to stop before the first write, and tell what would be saved
     * @return array one outcome for each body, in order
     */
    public function write(array $bodies, array $files = [], bool $dry = false): array
    {
        $skus = array_filter(array_map(fn (mixed $body) => $body['sku'] ?? null, $bodies), self::isPlainSku(...));
        $outcomes = array_fill(0, count($bodies), Refusal::unsupported('a missing or odd SKU')->outcome());
        $this->files->offer($files);
        try {
            Refusal::unless(!$this->tables->staged(), 'staged content');
            // SKUs have no unique index, so two batches could both create one.
            return array_replace($outcomes, $this->locks->holding(
                Locks::ofSkus($skus),
                fn () => $this->run(array_intersect_key($bodies, $skus), $dry)
            ));
        } catch (Refusal $refusal) {
            return array_fill(0, count($bodies), $refusal->outcome());
        }
    }

    private function run(array $bodies, bool $dry): array
    {
        for ($attempt = 1;; $attempt++) {
            [$changes, $plans, $outcomes] = $this->plan($bodies);
            $outcome = $changes && !$dry ? $this->save($changes, $plans) : Transaction::SAVED;
            if (!isset($outcome['passing']) || $attempt === self::ATTEMPTS) {
                return $outcomes + array_fill_keys(array_keys($changes), $outcome);
            }
        }
    }

    /** @return array the changes that can be written, each facet's plans, and the outcomes of the other bodies */
    private function plan(array $bodies): array
    {
        $started = $this->changes->of($bodies);
        $changes = array_filter($started, fn (object $change) => $change instanceof Change);
        $outcomes = array_map(fn (Refusal $refusal) => $refusal->outcome(), array_diff_key($started, $changes));
        $plans = [];
        foreach ($this->facets as $name => $facet) {
            $own = array_filter($changes, $facet->concerns(...));
            $planner = $own ? $facet->planner($own) : null;
            foreach ($own as $at => $change) {
                $plan = Changes::attempt(fn () => $planner($change));
                if ($plan instanceof Refusal) {
                    $outcomes[$at] = $plan->outcome();
                    unset($changes[$at]);
                } else {
                    $plans[$name][$at] = $plan;
                }
            }
        }
        return [$changes, $plans, $outcomes];
    }

    private function save(array $changes, array $plans): array
    {
        $effects = new Effects();
        $outcome = $this->transaction->run(function () use ($changes, $plans, $effects): void {
            foreach ($plans as $name => $own) {
                $own = array_intersect_key($own, $changes);
                if ($own) {
                    $this->facets[$name]->write(array_intersect_key($changes, $own), $own, $effects);
                }
            }
            $this->flags->update($effects);
            $this->parents->update($changes, $effects);
            $this->events->beforeCommit($changes);
        });
        if ($outcome !== Transaction::SAVED) {
            $this->files->discard();
            return $outcome;
        }
        $warnings = [
            ...$this->files->commit($effects->unusedFiles()),
            ...$this->freshness->announce($effects),
            ...$this->events->afterCommit($changes),
        ];
        return $outcome + array_filter(['warnings' => $warnings]);
    }

    /** Whether it can be a SKU just as it is. */
    public static function isPlainSku(mixed $sku): bool
    {
        return is_string($sku) && $sku !== '' && $sku === trim($sku) && mb_strlen($sku) <= 64 && Text::isStorable($sku);
    }
}
