<?php

declare(strict_types=1);

namespace Sluice\Engine\Facet;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Write\Change;
use Sluice\Engine\Write\Effects;
use Sluice\Engine\Write\Facet;

/** The categories that a product is in. As in REST, `category_ids` sets the list, and `category_links` only adds. */
final class Categories implements Facet
{
    private const TABLE = 'catalog_category_product';

    public function __construct(private readonly Database $db, private readonly ProductTables $tables)
    {
    }

    /**
     * @param array<int, array> $stored the product's rows by category
     * @return array<int, int> its positions by category, after the change
     */
    public static function after(Change $change, array $stored): array
    {
        $positions = array_map(fn(array $row) => (int) $row['position'], $stored);
        foreach ($change->more['category_links'] ?? [] as $link) {
            $positions[Text::id($link['category_id'] ?? null)] = (int) Text::number(
                $link['position'] ?? 0,
                'a position',
                true,
            );
        }
        $wanted = array_fill_keys($change->categoryIds ?? array_keys($positions), 0);
        return array_intersect_key($positions, $wanted) + $wanted;
    }

    public function concerns(Change $change): bool
    {
        return $change->categoryIds !== null || isset($change->more['category_links']);
    }

    public function planner(array $changes): \Closure
    {
        $known = array_flip($this->db->ids('SELECT entity_id FROM {catalog_category_entity}'));
        $stored = $this->tables->categories(Change::ids($changes));
        return function (Change $change) use ($known, $stored): array {
            $wanted = self::after($change, $stored[$change->id] ?? []);
            foreach (array_keys(array_diff_key($wanted, $known)) as $id) {
                throw Refusal::failed("The category $id does not exist.", 'categories');
            }
            return [$stored[$change->id] ?? [], $wanted];
        };
    }

    public function write(array $changes, array $plans, Effects $effects): void
    {
        $gone = $rows = [];
        foreach ($changes as $at => $change) {
            [$stored, $wanted] = $plans[$at];
            array_push($gone, ...array_values(array_diff_key($stored, $wanted)));
            foreach ($wanted as $category => $position) {
                if (!isset($stored[$category]) || (int) $stored[$category]['position'] !== $position) {
                    $rows[isset($stored[$category])][] = [
                        'category_id' => $category,
                        'product_id' => $change->id,
                        'position' => $position,
                    ];
                }
            }
        }
        $this->db->delete(self::TABLE, 'entity_id', Text::ids(array_column($gone, 'entity_id')));
        $this->db->insert(self::TABLE, $rows[false] ?? []);
        $this->db->insert(self::TABLE, $rows[true] ?? [], ['position']);
        $written = array_merge($gone, ...$rows);
        $effects->wrote(self::TABLE, Text::ids(array_column($written, 'product_id')));
        $effects->note(Effects::CATEGORIES, Text::ids(array_column($written, 'category_id')));
    }
}
