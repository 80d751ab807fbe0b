<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ListTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;

/** A store view's titles of options, by "option 1", "value 1" or "bundle 1". Null follows the default. */
final class OptionTitles implements Facet
{
    private const TABLES = [
        'option' => ['catalog_product_option_title', 'option_id'],
        'value' => ['catalog_product_option_type_title', 'option_type_id'],
        'bundle' => ['catalog_product_bundle_option_value', 'option_id'],
    ];

    public function __construct(private readonly Database $db, private readonly ListTables $lists)
    {
    }

    public function concerns(Change $change): bool
    {
        return isset($change->body['option_titles']);
    }

    public function planner(array $changes): \Closure
    {
        $stored = $this->lists->options(Change::ids($changes));
        $bundles = $this->lists->bundleOptions(Change::ids($changes));
        return function (Change $change) use ($stored, $bundles): array {
            $options = $stored[$change->id] ?? [];
            $own = [
                'option' => array_column($options, 'option_id'),
                'value' => array_column(array_merge(...array_column($options, 'values')), 'option_type_id'),
                'bundle' => array_column($bundles[$change->id] ?? [], 'option_id'),
            ];
            $titles = [];
            foreach ($change->body['option_titles'] as $key => $title) {
                [$kind, $id] = explode(' ', "$key ");
                if (!in_array($id, $own[$kind] ?? [])) {
                    throw Refusal::failed(
                        "The product has no $key.",
                        $kind === 'bundle' ? 'bundle_values' : 'custom_options',
                    );
                }
                $titles[] = [$kind, (int) $id, Text::within($title, 255, 'a title')];
            }
            return $titles;
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $rows = $gone = [];
        foreach ($changes as $at => $change) {
            foreach ($plans[$at] as [$kind, $id, $title]) {
                if ($title === null) {
                    $gone[$kind][$change->storeId][] = $id;
                } else {
                    $rows[$kind][] = [self::TABLES[$kind][1] => $id, 'store_id' => $change->storeId, 'title' => $title]
                        + ($kind === 'bundle' ? ['parent_product_id' => $change->id] : []);
                }
            }
        }
        foreach (self::TABLES as $kind => [$table, $column]) {
            foreach ($gone[$kind] ?? [] as $storeId => $ids) {
                $this->db->run("DELETE FROM {{$table}} WHERE $column IN (...) AND store_id + 0 = $storeId", $ids);
            }
            $this->db->insert($table, $rows[$kind] ?? [], ['title']);
        }
        $effects->wrote(self::TABLES['option'][0], Change::ids($changes));
        $effects->note('catalogsearch_fulltext', Change::ids($changes));
    }
}
