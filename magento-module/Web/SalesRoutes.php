<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Sluice\Engine\Api\SalesRoutesInterface;
use Sluice\Engine\Sales\Counters;
use Sluice\Engine\Sales\OrderReader;
use Sluice\Engine\Sales\OrderWriter;
use Sluice\Engine\Sales\ShipmentWriter;

/** Takes the payloads about orders to their readers and writers. */
class SalesRoutes implements SalesRoutesInterface
{
    public function __construct(
        private readonly OrderReader $reader,
        private readonly Counters $counters,
        private readonly OrderWriter $orders,
        private readonly ShipmentWriter $shipments,
    ) {
    }

    public function readOrders(string $payload): string
    {
        $request = Payload::parse($payload);
        return Payload::answer(
            $request->has('numbers')
                ? $this->reader->numbered($request->texts('numbers'))
                : $this->reader->after($request->number('after'), $request->text('since')),
        );
    }

    public function readCounters(string $payload): string
    {
        return Payload::answer($this->counters->read());
    }

    public function readStatuses(string $payload): string
    {
        return Payload::answer($this->reader->statuses());
    }

    public function readCustomers(string $payload): string
    {
        return Payload::answer($this->reader->customers(Payload::parse($payload)->texts('emails')));
    }

    public function writeOrders(string $payload): string
    {
        return Payload::answer($this->orders->write(Payload::parse($payload)->items('orders')));
    }

    public function writeShipments(string $payload): string
    {
        return Payload::answer(array_map($this->shipments->write(...), Payload::parse($payload)->items('shipments')));
    }
}
