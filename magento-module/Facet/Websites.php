<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;

/** The websites that a product is on. */
final class Websites implements Facet
{
    private const TABLE = 'catalog_product_website';

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly Sites $sites,
    ) {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->more['website_ids']) || ($change->isNew && !$change->deletes);
    }

    public function planner(array $changes): \Closure
    {
        $known = array_keys($this->sites->websites());
        $stored = $this->tables->websites(Change::ids($changes));
        return function (Change $change) use ($known, $stored): array {
            // A save puts a new product that names none on all.
            $wanted = Text::ids($change->more['website_ids'] ?? $known);
            $held = $stored[$change->id] ?? [];
            Refusal::unless(!array_diff($wanted, $known, $held), 'an unknown website');
            return ['joins' => array_diff($wanted, $held), 'leaves' => array_diff($held, $wanted)];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $rows = $leavers = [];
        foreach ($changes as $at => $change) {
            foreach ($plans[$at]['joins'] as $website) {
                $rows[] = ['product_id' => $change->id, 'website_id' => $website];
            }
            foreach ($plans[$at]['leaves'] as $website) {
                $leavers[$website][] = $change->id;
            }
        }
        foreach ($leavers as $website => $ids) {
            $this->db->run(
                "DELETE FROM {catalog_product_website} WHERE product_id IN (...) AND website_id = $website",
                $ids,
            );
        }
        $this->db->insert(self::TABLE, $rows);
        $moved = array_merge(array_column($rows, 'product_id'), ...$leavers);
        $effects->wrote(self::TABLE, $moved);
        $effects->note(Effects::LISTINGS, $moved);
    }
}
