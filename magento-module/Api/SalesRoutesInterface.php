<?php

declare(strict_types=1);

namespace Sluice\Engine\Api;

/** Orders and shipments. Payloads and answers are as in RoutesInterface. */
interface SalesRoutesInterface
{
    /**
     * @param string $payload
     * @return string
     */
    public function readOrders(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readCounters(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readStatuses(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function readCustomers(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeOrders(string $payload): string;

    /**
     * @param string $payload
     * @return string
     */
    public function writeShipments(string $payload): string;
}
