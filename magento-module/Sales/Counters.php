<?php

declare(strict_types=1);

namespace Sluice\Engine\Sales;

use Sluice\Engine\Batch\Database;

/** The sequences from which a checkout takes its order's number. */
final class Counters
{
    /** The digits of a count in Magento's pattern for numbers. */
    private const WIDTH = 9;

    public function __construct(private readonly Database $db)
    {
    }

    public function read(): array
    {
        return array_map(
            fn(array $profile) => [
                'store_id' => (int) $profile['store_id'],
                'prefix' => (string) $profile['prefix'],
                'suffix' => (string) $profile['suffix'],
                'width' => self::WIDTH,
                'last' =>
                    ($this->lastId($profile) - $profile['start_value']) * $profile['step'] + $profile['start_value'],
            ],
            array_values($this->profiles()),
        );
    }

    /** @param array<int, int> $counts by store view, the count that no checkout may get, nor a lower one */
    public function pass(array $counts): void
    {
        foreach (array_intersect_key($counts ? $this->profiles() : [], $counts) as $view => $profile) {
            $steps = ($counts[$view] - $profile['start_value']) / max(1, $profile['step']);
            $id = (int) floor($steps) + $profile['start_value'];
            if ($id > $this->lastId($profile)) {
                $this->db->connection()->insertOnDuplicate($profile['sequence_table'], ['sequence_value' => $id]);
            }
        }
    }

    /** The table's name has the store's prefix for tables already. */
    private function lastId(array $profile): int
    {
        $connection = $this->db->connection();
        return (int) $connection->fetchOne(
            $connection->select()->from($profile['sequence_table'], 'MAX(sequence_value)'),
        );
    }

    private function profiles(): array
    {
        $profiles = $this->db->rows(
            "SELECT store_id, sequence_table, prefix, suffix, start_value, step FROM {sales_sequence_meta}
            JOIN {sales_sequence_profile} USING (meta_id) JOIN {store} s USING (store_id)
            WHERE entity_type = 'order' AND {sales_sequence_profile}.is_active AND store_id",
        );
        return array_column($profiles, null, 'store_id');
    }
}
