<?php

declare(strict_types=1);

namespace Sluice\Engine\Write;

use Sluice\Engine\Batch\Database;

/** The shoppers' carts. */
final class Carts
{
    public function __construct(private readonly Database $db)
    {
    }

    /** Marks those that hold some of the products, to be priced again. */
    public function mark(array $productIds): void
    {
        $this->db->run(
            'UPDATE {quote} SET trigger_recollect = 1, updated_at = updated_at WHERE entity_id IN (...)',
            $this->db->ids('SELECT quote_id FROM {quote_item} WHERE product_id IN (...)', $productIds),
        );
    }
}
