<?php

declare(strict_types=1);

namespace Sluice\Engine\Sales;

use Magento\Framework\Exception\LocalizedException;
use Magento\Framework\Webapi\ServiceInputProcessor;
use Magento\Sales\Api\ShipOrderInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Locks;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Transaction;

/** Ships by Magento's own service, unless the order was shipped since its caller read it. Magento proxies it. */
class ShipmentWriter
{
    public function __construct(
        private readonly Database $db,
        private readonly Locks $locks,
        private readonly ServiceInputProcessor $input,
        private readonly ShipOrderInterface $service,
    ) {
    }

    /** @param array $body as Magento's route takes it, with the order's id and the count of its shipments */
    public function write(array $body): array
    {
        $id = (int) ($body['order_id'] ?? 0);
        // Two shipments of one product at once would leave its salable quantity too high.
        $skus = $this->db->pairs('SELECT item_id, sku FROM {sales_order_item} WHERE order_id IN (...)', [$id]);
        $locks = ["order/$id", ...Locks::ofSkus(array_values(array_filter($skus)))];
        try {
            return $this->locks->holding($locks, function () use ($id, $body): array {
                $shipments = $this->db->ids('SELECT entity_id FROM {sales_shipment} WHERE order_id IN (...)', [$id]);
                if (count($shipments) !== ($body['shipments'] ?? null)) {
                    throw Refusal::passing('The order was shipped in the meantime.');
                }
                $this->service->execute(...$this->input->process(ShipOrderInterface::class, 'execute', $body));
                return Transaction::SAVED;
            });
        } catch (Refusal $refusal) {
            return $refusal->outcome();
        } catch (LocalizedException $fault) {
            return Refusal::failed($fault->getMessage())->outcome();
        }
    }
}
