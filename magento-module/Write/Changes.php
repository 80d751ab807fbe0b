<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Magento\Framework\Exception\LocalizedException;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;

/** Finds the product that each body of a batch speaks of. */
final class Changes
{
    public function __construct(private readonly ProductTables $tables, private readonly Sites $sites)
    {
    }

    /**
     * @param array<int, array> $bodies each with a SKU
     * @return array<int, Change|Refusal> under the same keys
     */
    public function of(array $bodies): array
    {
        $matches = $scopes = [];
        foreach ($this->tables->bySkus(array_column($bodies, 'sku')) as $entity) {
            $matches[Text::fold($entity['sku'])][] = $entity;
        }
        $keys = array_map(fn(array $body) => Text::fold($body['sku']), $bodies);
        // The database matched a spelling that fold() does not, so any SKU that looks new may not be.
        $unsure = (bool) array_diff_key($matches, array_flip($keys));
        $changes = [];
        foreach ($bodies as $at => $body) {
            $found = $matches[$keys[$at]] ?? [];
            $changes[$at] = self::attempt(function () use ($body, $found, $unsure, $keys, $at, &$scopes): Change {
                $alike = $found ? array_column($found, 'sku') === [$body['sku']] : !$unsure;
                Refusal::unless($alike, 'a SKU that the store has twice, or in another spelling');
                $change = new Change($body, $found[0] ?? null);
                Refusal::unless(
                    !$change->storeId || isset($this->sites->views()[$change->storeId]),
                    'an unknown store view',
                );
                $earlier = $scopes[$keys[$at]] ?? [];
                Refusal::unless(
                    !$earlier || ($change->storeId && !array_intersect([0, $change->storeId], $earlier)),
                    'a SKU that is repeated',
                );
                $scopes[$keys[$at]][] = $change->storeId;
                return $change;
            });
        }
        return $changes;
    }

    /** What some work on one body gives, or else why that body is refused. */
    public static function attempt(callable $work): mixed
    {
        try {
            return $work();
        } catch (Refusal $refusal) {
            return $refusal;
        } catch (\TypeError | \ErrorException | LocalizedException $fault) {
            // A part of the body has the wrong shape. REST will name it.
            return Refusal::unsupported('a malformed body: ' . strtok($fault->getMessage(), ','));
        }
    }
}
