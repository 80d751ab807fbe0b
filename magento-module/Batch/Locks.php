<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

use Magento\Framework\Webapi\Exception as WebapiException;

/** Named locks of the database, which end with the request that holds them. */
final class Locks
{
    private const WRITE_SECONDS = 60;

    /** Less than a proxy waits for an answer. */
    private const READ_SECONDS = 10;

    private ?string $schema = null;

    public function __construct(private readonly Database $db)
    {
    }

    /** @return string[] */
    public static function ofSkus(array $skus): array
    {
        return array_map(fn (string $sku) => 'sku/' . Text::fold($sku), $skus);
    }

    /** Runs $work once no other request holds any of the names. Sorting them rules out a cycle of waits. */
    public function holding(array $names, callable $work): array
    {
        $locks = $this->locks($names);
        $take = array_map(fn (string $lock) => "GET_LOCK($lock, " . self::WRITE_SECONDS . ')', $locks);
        $release = array_map(fn (string $lock) => "RELEASE_LOCK($lock)", array_reverse($locks));
        try {
            if (!$this->db->connection()->fetchOne('SELECT ' . implode(' AND ', ['1', ...$take]))) {
                throw Refusal::passing('Lock wait timeout exceeded; another batch holds the same items.');
            }
            return $work();
        } finally {
            $this->db->connection()->fetchOne('SELECT CONCAT_WS(' . implode(', ', ["''", "''", ...$release]) . ') r');
        }
    }

    /**
     * Waits for the writes that hold some of the names. A proxy may have given up on such a write, and a read that
     * came too early would have its caller make the same products again.
     */
    public function await(array $names): void
    {
        $busy = $this->locks($names);
        for ($end = microtime(true) + self::READ_SECONDS; $busy; usleep($busy ? 10000 : 0)) {
            if (microtime(true) > $end) {
                throw new WebapiException(__('A write of these products is still under way. Ask again.'), 0, 503);
            }
            $asks = array_map(fn (string $lock) => "IS_FREE_LOCK($lock)", $busy);
            $free = (string) $this->db->connection()->fetchOne('SELECT CONCAT(' . implode(', ', $asks) . ') f');
            $busy = array_values(array_intersect_key($busy, array_diff(str_split($free), ['1'])));
        }
    }

    /** @return string[] quoted */
    private function locks(array $names): array
    {
        $this->schema ??= (string) $this->db->connection()->fetchOne('SELECT DATABASE()');
        $locks = array_unique(array_map(fn (string $name) => "'sluice." . md5("$this->schema/$name") . "'", $names));
        sort($locks, SORT_STRING);
        return $locks;
    }
}
