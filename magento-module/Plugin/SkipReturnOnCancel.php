<?php

declare(strict_types=1);

namespace Sluice\Engine\Plugin;

use Magento\Framework\Event\Observer;
use Magento\Framework\Event\ObserverInterface;
use Sluice\Engine\Sales\Unreserved;

/** Keeps a cancelled order from putting back stock that it never took, with the inventory modules or without. */
class SkipReturnOnCancel
{
    public function __construct(private readonly Unreserved $orders)
    {
    }

    public function aroundExecute(ObserverInterface $subject, callable $proceed, Observer $observer): void
    {
        if (!$this->orders->has((int) $observer->getEvent()->getItem()->getOrderId())) {
            $proceed($observer);
        }
    }
}
