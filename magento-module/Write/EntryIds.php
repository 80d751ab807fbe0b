<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Text;

/** The stored entries of one list, each of which a body may name by its id once. */
final class EntryIds
{
    private array $left;

    public function __construct(array $stored, string $idColumn)
    {
        $this->left = array_column($stored, null, $idColumn);
    }

    /** The stored entry. Null for a new one, or for an id that is another list's. */
    public function take(mixed $id): ?array
    {
        $entry = $id === null ? null : $this->left[Text::id($id)] ?? null;
        if ($entry) {
            unset($this->left[Text::id($id)]);
        }
        return $entry;
    }
}
