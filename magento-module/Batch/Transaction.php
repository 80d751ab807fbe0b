<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

use Psr\Log\LoggerInterface;

/** Writes all of a batch's accepted items, or none. */
final class Transaction
{
    public const SAVED = ['status' => 'saved'];

    /** By MySQL's codes. A duplicate comes of a batch beside this one, which a new plan will see. */
    private const PASSING = [1213 => 'Deadlock found', 1205 => 'Lock wait timeout exceeded', 1062 => 'Duplicate entry'];

    public function __construct(private readonly Database $db, private readonly LoggerInterface $log)
    {
    }

    /** @return array the outcome that the items share */
    public function run(callable $work): array
    {
        $connection = $this->db->connection();
        // Locks on the gaps between rows make batches side by side deadlock. A log of statements needs them, though.
        if (!$connection->fetchOne("SELECT @@log_bin AND @@binlog_format = 'STATEMENT'")) {
            $connection->query('SET TRANSACTION ISOLATION LEVEL READ COMMITTED');
        }
        $connection->beginTransaction();
        try {
            $work();
            $connection->commit();
            return self::SAVED;
        } catch (\Throwable $fault) {
            while ($connection->getTransactionLevel() > 0) {
                $connection->rollBack();
            }
            $this->log->error('A Sluice batch was rolled back: ' . mb_substr((string) $fault, 0, 4000));
            return self::refusal($fault)->outcome();
        }
    }

    /**
     * The same, but where that fails, each item is tried alone, so that a bad one does not take the others along.
     *
     * @return array one outcome for each item, in order
     */
    public function runApart(array $items, callable $work): array
    {
        $outcome = $items ? $this->run(fn () => $work($items)) : self::SAVED;
        return $outcome === self::SAVED || count($items) === 1
            ? array_fill(0, count($items), $outcome)
            : array_map(fn (array $item) => $this->run(fn () => $work([$item])), $items);
    }

    private static function refusal(\Throwable $fault): Refusal
    {
        for ($cause = $fault; $cause; $cause = $cause->getPrevious()) {
            $code = $cause instanceof \PDOException ? $cause->errorInfo[1] ?? 0 : $cause->getCode();
            if (isset(self::PASSING[$code])) {
                return Refusal::passing(self::PASSING[$code] . '.');
            }
        }
        // Nothing tells which item is at fault. Single saves will.
        return Refusal::unsupported('a batch that was rolled back: ' . mb_substr($fault->getMessage(), 0, 200));
    }
}
