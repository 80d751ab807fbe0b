<?php

declare(strict_types=1);

namespace Sluice\Engine\Plugin;

use Sluice\Engine\Sales\Unreserved;

/**
 * Magento gives an order's reservation back when it is shipped or refunded. An imported order made none, and the
 * shop would then sell more than it has. The types are left open, since a store may lack the inventory modules.
 */
class SkipCompensation
{
    public function __construct(private readonly Unreserved $orders)
    {
    }

    public function beforeExecute(object $subject, array $items, object $channel, object $event): ?array
    {
        $compensates = $event->getObjectType() === 'order' && $event->getType() !== 'order_placed';
        return $compensates && $this->orders->has((int) $event->getObjectId()) ? [[], $channel, $event] : null;
    }
}
