<?php

declare(strict_types=1);

namespace Sluice\Engine\Customer;

use Magento\Customer\Model\Config\Share;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Locks;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Transaction;

/** Not final, since Magento makes a proxy of it. */
class CustomerWriter
{
    public function __construct(
        private readonly Database $db,
        private readonly Locks $locks,
        private readonly Transaction $transaction,
        private readonly CustomerRows $rows,
        private readonly Share $share,
        private readonly CustomerImporterFactory $importers
    ) {
    }

    /** @return array one outcome for each body, in order */
    public function write(array $bodies): array
    {
        $importer = $this->importers->create();
        $rows = $outcomes = [];
        foreach ($bodies as $at => $body) {
            try {
                $rows[$at] = $this->rows->row($body, $importer);
            } catch (Refusal $refusal) {
                $outcomes[$at] = $refusal->outcome();
            } catch (\TypeError) {
                $outcomes[$at] = Refusal::unsupported('a malformed body')->outcome();
            }
        }
        try {
            // The importer guesses the next free ids, so batches take turns.
            $outcomes += $this->locks->holding(['customers'], fn () => $this->run($importer, $rows));
        } catch (Refusal $refusal) {
            $outcomes += array_fill_keys(array_keys($rows), $refusal->outcome());
        }
        ksort($outcomes);
        return $outcomes;
    }

    private function run(CustomerImporter $importer, array $rows): array
    {
        $outcomes = $this->taken($rows);
        foreach ($importer->faults(array_diff_key($rows, $outcomes)) as $at => $fault) {
            $outcomes[$at] = Refusal::unsupported($fault)->outcome();
        }
        $rows = array_diff_key($rows, $outcomes);
        return $rows
            ? $outcomes + array_fill_keys(array_keys($rows), $this->transaction->run(fn () => $importer->save($rows)))
            : $outcomes;
    }

    private function taken(array $rows): array
    {
        $perWebsite = $this->share->isWebsiteScope();
        $key = fn (array $row) => strtolower($row['email']) . ($perWebsite ? " {$row['_website']}" : '');
        $accounts = $this->db->rows(
            'SELECT t.email, w.code _website FROM {customer_entity} t LEFT JOIN {store_website} w USING (website_id)
            WHERE t.email IN (...)',
            array_column($rows, 'email')
        );
        $taken = array_flip(array_map($key, $accounts));
        $outcomes = [];
        foreach ($rows as $at => $row) {
            if (isset($taken[$key($row)])) {
                $outcomes[$at] = Refusal::failed("A customer with the address {$row['email']} exists.")->outcome();
            }
            $taken[$key($row)] = true;
        }
        return $outcomes;
    }
}
