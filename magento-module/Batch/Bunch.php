<?php

declare(strict_types=1);

namespace Sluice\Engine\Batch;

/** Stands in for the importer's table of validated rows, which all running imports share. */
final class Bunch
{
    private bool $given = false;

    public function __construct(private readonly array $rows)
    {
    }

    /** What the importers before 2.4.6 call. */
    public function getNextBunch(): ?array
    {
        return $this->getNextUniqueBunch();
    }

    /** Gives the rows and then null, over and over, since the importer loops once for each step. */
    public function getNextUniqueBunch(): ?array
    {
        $this->given = !$this->given;
        return $this->given ? $this->rows : null;
    }
}
