<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

use Magento\Framework\App\ResourceConnection;
use Magento\Framework\DB\Adapter\AdapterInterface;
use Magento\Framework\DB\Select;

/**
 * Set-based SQL. In a statement, `{name}` is a table, and `(...)` is the list of values that it is asked for.
 */
final class Database
{
    /** From 1,000 on, MariaDB turns a list into a subquery, and may then scan the table. */
    private const LIST_SIZE = 999;

    /** Well below the smallest max_allowed_packet that Magento runs on. */
    private const STATEMENT_BYTES = 1 << 20;

    private ?bool $takesEmoji = null;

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

    /** For a query that Magento's plugins have to see. The table goes by the alias `t`. */
    public function from(string $table): Select
    {
        return $this->connection()->select()->from(['t' => $this->table($table)]);
    }

    /**
     * @param array<int|string>|null $values for `(...)`; with none, nothing is asked
     * @return list<array<string, mixed>>
     */
    public function rows(string $sql, ?array $values = null): array
    {
        $parts = [];
        foreach ($this->statements($sql, $values) as $statement) {
            $parts[] = $this->connection()->fetchAll($statement);
        }
        return array_merge(...$parts);
    }

    /** @return list<int> the first column */
    public function ids(string $sql, ?array $values = null): array
    {
        return array_map(fn (array $row) => (int) reset($row), $this->rows($sql, $values));
    }

    /** @return array<int|string, mixed> the second column by the first */
    public function pairs(string $sql, ?array $values = null): array
    {
        $pairs = [];
        foreach ($this->rows($sql, $values) as $row) {
            $pairs[reset($row)] = next($row);
        }
        return $pairs;
    }

    /** @return array<int|string, list<array<string, mixed>>> the rows by a column */
    public function groups(string $column, string $sql, array $values): array
    {
        $groups = [];
        foreach ($this->rows($sql, $values) as $row) {
            $groups[$row[$column]][] = $row;
        }
        return $groups;
    }

    public function run(string $sql, array $values): void
    {
        foreach ($this->statements($sql, $values) as $statement) {
            $this->connection()->query($statement);
        }
    }

    /** @param int[] $ids */
    public function delete(string $table, string $column, array $ids): void
    {
        $this->run("DELETE FROM {{$table}} WHERE $column IN (...)", $ids);
    }

    /**
     * Inserts rows that have the same columns in the same order.
     *
     * @param string[] $changed the columns to set where a row's key is taken
     * @return int the first id that the table gave out
     */
    public function insert(string $table, array $rows, array $changed = []): int
    {
        if (!$rows) {
            return 0;
        }
        $head = "INSERT INTO `{$this->table($table)}` (`" . implode('`, `', array_keys(reset($rows))) . '`) VALUES ';
        $updates = array_map(fn (string $column) => "`$column` = VALUES(`$column`)", $changed);
        $tail = $changed ? ' ON DUPLICATE KEY UPDATE ' . implode(', ', $updates) : '';
        $first = $bytes = 0;
        $tuples = $texts = [];
        $last = array_key_last($rows);
        foreach ($rows as $at => $row) {
            foreach ($row as $column => $value) {
                if (is_string($value)) {
                    $texts[] = $value;
                    $bytes += strlen($value);
                }
                $row[$column] = is_string($value) ? '?' : (is_bool($value) ? (int) $value : $value ?? 'NULL');
            }
            $tuples[] = '(' . implode(',', $row) . ')';
            $bytes += 12 * count($row);
            if ($bytes > self::STATEMENT_BYTES || $at === $last) {
                $this->connection()->query($head . implode(',', $tuples) . $tail, $texts);
                $first = $first ?: (int) $this->connection()->lastInsertId();
                [$tuples, $texts, $bytes] = [[], [], 0];
            }
        }
        return $first;
    }

    /**
     * Inserts rows, and reads their ids back, since those need not follow each other.
     *
     * @param string $owner a column whose values no other request writes just now
     * @return int[] under the keys of $rows
     */
    public function add(string $table, string $idColumn, string $owner, array $rows): array
    {
        $first = $this->insert($table, $rows);
        $ids = $this->ids(
            "SELECT $idColumn FROM {{$table}} WHERE $idColumn >= $first AND $owner IN (...)",
            array_column($rows, $owner)
        );
        sort($ids);
        return array_combine(array_keys($rows), $ids);
    }

    /**
     * Turns some stored rows into the wanted ones, by their ids. A wanted row with a null id is new.
     *
     * @return int[] the ids, under the keys of $wanted
     */
    public function sync(string $table, string $idColumn, string $owner, array $stored, array $wanted): array
    {
        $gone = array_column($stored, null, $idColumn);
        $ids = $changed = $new = [];
        foreach ($wanted as $at => $row) {
            $id = $row[$idColumn];
            if (!isset($gone[$id])) {
                unset($row[$idColumn]);
                $new[$at] = $row;
                continue;
            }
            if (!self::holds($gone[$id], $row)) {
                $changed[] = $row;
            }
            $ids[$at] = (int) $id;
            unset($gone[$id]);
        }
        $this->delete($table, $idColumn, array_keys($gone));
        $this->insert($table, $changed, array_keys($changed[0] ?? []));
        return $ids + $this->add($table, $idColumn, $owner, $new);
    }

    /** Magento's connection holds three bytes a character by default, and turns longer ones into question marks. */
    public function takesEmoji(): bool
    {
        return $this->takesEmoji ??= $this->connection()->fetchOne('SELECT @@character_set_connection') === 'utf8mb4';
    }

    private static function holds(array $stored, array $wanted): bool
    {
        foreach ($wanted as $column => $value) {
            $held = $stored[$column];
            if ($value === null || $held === null || is_string($value) ? $value !== $held : $value != (float) $held) {
                return false;
            }
        }
        return true;
    }

    /** @return string[] */
    private function statements(string $sql, ?array $values): array
    {
        $sql = preg_replace_callback('/\{(\w+)\}/', fn (array $name) => "`{$this->table($name[1])}`", $sql);
        if ($values === null) {
            return [$sql];
        }
        $quote = fn (int|string $value) => is_int($value) ? $value : $this->connection()->quote($value);
        return array_map(
            fn (array $chunk) => str_replace('(...)', '(' . implode(',', array_map($quote, $chunk)) . ')', $sql),
            array_chunk(array_unique($values), self::LIST_SIZE)
        );
    }
}
