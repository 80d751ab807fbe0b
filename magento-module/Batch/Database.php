<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

use Magento\Framework\App\ResourceConnection;
use Magento\Framework\DB\Adapter\AdapterInterface;
use Magento\Framework\DB\Select;

final class Database
{
    private const LOCK_SECONDS = 60;

    public function __construct(private readonly ResourceConnection $resource)
    {
    }

    public function connection(): AdapterInterface
    {
        return $this->resource->getConnection();
    }

    public function table(string $name): string
    {
        return $this->resource->getTableName($name);
    }

    /** The table goes by the alias `t`. */
    public function from(string $table, array|string $columns = '*'): Select
    {
        return $this->connection()->select()->from(['t' => $this->table($table)], $columns);
    }

    public function rows(Select $select): array
    {
        return $this->connection()->fetchAll($select);
    }

    public function column(Select $select): array
    {
        return $this->connection()->fetchCol($select);
    }

    public function pairs(Select $select): array
    {
        return $this->connection()->fetchPairs($select);
    }

    public function insert(string $table, array $rows): void
    {
        if ($rows) {
            $this->connection()->insertMultiple($this->table($table), $rows);
        }
    }

    /** Inserts the rows, or changes $fields where a row's key is taken. */
    public function upsert(string $table, array $rows, array $fields): void
    {
        if ($rows) {
            $this->connection()->insertOnDuplicate($this->table($table), array_values($rows), $fields);
        }
    }

    /** @param array<int, string> $values by the value of the column $key */
    public function setEach(string $table, string $key, string $column, array $values): void
    {
        if ($values) {
            $connection = $this->connection();
            $value = $connection->getCaseSql($key, array_map(fn (string $text) => $connection->quote($text), $values));
            $connection->update($this->table($table), [$column => $value], ["$key IN (?)" => array_keys($values)]);
        }
    }

    /** Runs $work once no other request holds any of the names. Sorting them rules out a cycle of waits. */
    public function holding(array $names, callable $work): array
    {
        $connection = $this->connection();
        $schema = $connection->fetchOne('SELECT DATABASE()');
        $locks = array_unique(array_map(fn (string $name) => "'sluice." . md5("$schema/$name") . "'", $names));
        sort($locks);
        $take = array_map(fn (string $lock) => "GET_LOCK($lock, " . self::LOCK_SECONDS . ')', $locks);
        $release = array_map(fn (string $lock) => "RELEASE_LOCK($lock)", $locks);
        try {
            if (!$connection->fetchOne('SELECT ' . implode(' AND ', ['1', ...$take]))) {
                throw Refusal::failed('Lock wait timeout exceeded; another batch holds the same items.');
            }
            return $work();
        } finally {
            $connection->fetchRow('SELECT ' . implode(', ', ['1', ...$release]));
        }
    }
}
