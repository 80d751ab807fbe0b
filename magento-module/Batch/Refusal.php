<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

/** Why one item of a batch is not written. */
final class Refusal extends \RuntimeException
{
    private function __construct(private readonly array $outcome)
    {
        parent::__construct($outcome['message'] ?? $outcome['reason']);
    }

    /** The item is wrong. $field is the attribute at fault, if one is. */
    public static function failed(string $message, string $field = ''): self
    {
        return new self(['status' => 'failed', 'message' => $message] + array_filter(['field' => $field]));
    }

    /** The database gave up on the item, and may take it next time. */
    public static function passing(string $message): self
    {
        return new self(['status' => 'failed', 'message' => $message, 'passing' => true]);
    }

    /** The item may be right, but only the ordinary REST route is sure to treat it properly. */
    public static function unsupported(string $reason): self
    {
        return new self(['status' => 'unsupported', 'reason' => $reason]);
    }

    public static function unless(bool $supported, string $reason): void
    {
        if (!$supported) {
            throw self::unsupported($reason);
        }
    }

    /** @param string[] $known */
    public static function unlessOnly(array $fields, array $known): void
    {
        foreach (array_diff(array_keys($fields), $known) as $name) {
            throw self::unsupported("the field $name");
        }
    }

    public function outcome(): array
    {
        return $this->outcome;
    }
}
