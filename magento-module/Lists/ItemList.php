<?php

declare(strict_types=1);

namespace Sluice\Engine\Lists;

/** A quicker way to one of Magento's list routes, in that route's own shapes. */
interface ItemList
{
    /** @param string[] $skus */
    public function read(array $skus): array;

    /** @return int[] the places of the items that it leaves to Magento's route */
    public function write(array $items): array;
}
