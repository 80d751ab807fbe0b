<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Locks;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Catalog\ProductTables;

/** Gives products other SKUs, in one transaction with all that hangs on those. */
final class Renames
{
    public function __construct(
        private readonly Database $db,
        private readonly Locks $locks,
        private readonly Transaction $transaction,
        private readonly ProductTables $tables,
        private readonly SkuReferences $references,
        private readonly Freshness $freshness,
    ) {
    }

    /**
     * @param array $bodies each with a `sku` and a `new_sku`
     * @return array one outcome for each body, in order
     */
    public function write(array $bodies): array
    {
        $plain = array_filter(
            $bodies,
            fn(mixed $body) => ProductWriter::isPlainSku($body['sku'] ?? null) &&
                ProductWriter::isPlainSku($body['new_sku'] ?? null),
        );
        $outcomes = array_fill(0, count($bodies), Refusal::unsupported('a missing or odd SKU')->outcome());
        $skus = [...array_column($plain, 'sku'), ...array_column($plain, 'new_sku')];
        try {
            Refusal::unless(!$this->tables->staged(), 'staged content');
            return array_replace(
                $outcomes,
                $this->locks->holding(Locks::ofSkus($skus), fn() => $this->run($plain, $skus)),
            );
        } catch (Refusal $refusal) {
            return array_fill(0, count($bodies), $refusal->outcome());
        }
    }

    private function run(array $bodies, array $skus): array
    {
        $holders = [];
        foreach ($this->tables->bySkus($skus) as $entity) {
            $holders[Text::fold($entity['sku'])][] = $entity;
        }
        // The database matched a spelling that fold() does not, so a SKU that looks free may not be.
        Refusal::unless(!array_diff(array_keys($holders), array_map(Text::fold(...), $skus)), 'an odd spelling');
        $reserved = $this->references->reserved(array_column($bodies, 'new_sku'));
        $renames = $outcomes = $claimed = [];
        foreach ($bodies as $at => ['sku' => $old, 'new_sku' => $new]) {
            [$from, $to] = [Text::fold($old), Text::fold($new)];
            $problem = match (true) {
                !isset($holders[$from]) => "No product has the SKU $old.",
                count($holders[$from]) > 1 => "Several products have the SKU $old.",
                isset($claimed[$from]) || isset($claimed[$to]) => 'Another item of the call has one of these SKUs.',
                $from === $to => null,
                isset($holders[$to]) => "Another product has the SKU $new.",
                isset($reserved[$to]) => "Open orders still hold stock of an earlier product with the SKU $new. " .
                    'Ship or cancel them first.',
                default => null,
            };
            if ($problem) {
                $outcomes[$at] = Refusal::failed($problem)->outcome();
            } else {
                $claimed[$from] = $claimed[$to] = true;
                $renames[$at] = ['id' => (int) $holders[$from][0]['entity_id'], 'old' => $old, 'new' => $new];
            }
        }
        return $outcomes + array_fill_keys(array_keys($renames), $renames ? $this->save($renames) : null);
    }

    private function save(array $renames): array
    {
        $outcome = $this->transaction->run(function () use ($renames): void {
            $this->db->insert(
                'catalog_product_entity',
                array_map(fn(array $rename) => ['entity_id' => $rename['id'], 'sku' => $rename['new']], $renames),
                ['sku'],
            );
            $this->references->follow($renames);
        });
        if ($outcome !== Transaction::SAVED) {
            return $outcome;
        }
        $effects = new Effects();
        $effects->wrote('catalog_product_entity', array_column($renames, 'id'));
        $effects->note(Effects::SOURCES, array_column($renames, 'id'));
        $effects->note(Effects::PRICES, array_column($renames, 'id'));
        $warnings = [
            ...$this->freshness->announce($effects),
            ...$this->references->rulesNaming(array_column($renames, 'old')),
        ];
        return $outcome + array_filter(['warnings' => $warnings]);
    }
}
