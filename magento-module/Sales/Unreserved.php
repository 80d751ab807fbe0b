<?php

declare(strict_types=1);

namespace Sluice\Engine\Sales;

use Sluice\Engine\Batch\Database;

/** Tells the orders that were imported, and so have never taken stock. Their payments carry the mark. */
final class Unreserved
{
    public const MARK = 'sluice_unreserved';

    public function __construct(private readonly Database $db)
    {
    }

    public function has(int $orderId): bool
    {
        $payments = $this->db->pairs(
            'SELECT entity_id, additional_information FROM {sales_order_payment} WHERE parent_id IN (...)',
            [$orderId],
        );
        return str_contains(implode($payments), '"' . self::MARK . '"');
    }
}
