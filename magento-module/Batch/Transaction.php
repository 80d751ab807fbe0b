<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

use Psr\Log\LoggerInterface;

/** Writes all of a batch's accepted items, or none. */
final class Transaction
{
    public const SAVED = ['status' => 'saved'];

    public function __construct(private readonly Database $db, private readonly LoggerInterface $log)
    {
    }

    /** @return array the outcome that the items share */
    public function run(callable $work): array
    {
        $connection = $this->db->connection();
        $connection->beginTransaction();
        try {
            $work();
            $connection->commit();
            return self::SAVED;
        } catch (\Throwable $fault) {
            while ($connection->getTransactionLevel() > 0) {
                $connection->rollBack();
            }
            $this->log->error('A Sluice batch was rolled back: ' . $fault);
            return self::refusal($fault)->outcome();
        }
    }

    private static function refusal(\Throwable $fault): Refusal
    {
        for ($cause = $fault; $cause; $cause = $cause->getPrevious()) {
            if (preg_match('/^.*?(Deadlock found|Lock wait timeout)[^,]*/', $cause->getMessage(), $found)) {
                return Refusal::failed($found[0]);
            }
            // The URL storage retries after a deadlock, which cannot work inside a transaction, and hides the cause.
            if (str_starts_with($cause->getMessage(), 'Rolled back transaction has not been completed')) {
                return Refusal::failed('Deadlock found when trying to get lock; try restarting transaction');
            }
        }
        // Nothing tells which item is at fault. Single saves will.
        return Refusal::unsupported('the batch was rolled back: ' . mb_substr($fault->getMessage(), 0, 200));
    }
}
