<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

/** One side of a product, such as its images, as a batch writes it: a few statements a table. */
interface Facet
{
    public function concerns(Change $change): bool;

    /**
     * Reads what it takes to check some changes. Nothing is written.
     *
     * @param array<int, Change> $changes those that concern it
     * @return \Closure(Change): mixed gives one change's plan, or throws a Refusal
     */
    public function planner(array $changes): \Closure;

    /**
     * Runs in the batch's transaction, once new products have their ids.
     *
     * @param array<int, Change> $changes those that no facet refused
     * @param array<int, mixed> $plans under the same keys
     */
    public function write(array $changes, array $plans, Effects $effects): void;
}
