<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

/** Why one item of a batch is not written. */
final class Refusal extends \RuntimeException
{
    private function __construct(private readonly string $status, string $message)
    {
        parent::__construct($message);
    }

    /** The item is wrong, or the database gave up on it. */
    public static function failed(string $message): self
    {
        return new self('failed', $message);
    }

    /** The item may be right, but only the ordinary REST route is sure to treat it properly. */
    public static function unsupported(string $reason): self
    {
        return new self('unsupported', $reason);
    }

    public static function unless(bool $supported, string $reason): void
    {
        if (!$supported) {
            throw self::unsupported($reason);
        }
    }

    public static function unlessOnly(array $fields, array $known): void
    {
        foreach (array_diff_key($fields, array_flip($known)) as $name => $value) {
            throw self::unsupported("the field $name");
        }
    }

    public function outcome(): array
    {
        return ['status' => $this->status, $this->status === 'failed' ? 'message' : 'reason' => $this->getMessage()];
    }
}
