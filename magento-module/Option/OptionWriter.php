<?php

declare(strict_types=1);

namespace Sluice\Engine\Option;

use Magento\Eav\Model\Config;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Write\MediaFiles;

/** Makes the edits of one attribute's options in one transaction. An edit that is refused fails alone. */
final class OptionWriter
{
    public function __construct(
        private readonly Database $db,
        private readonly OptionTables $tables,
        private readonly Transaction $transaction,
        private readonly MediaFiles $media,
        private readonly Config $eav,
        private readonly Storefront $storefront,
    ) {
    }

    /** @return array one outcome for each edit */
    public function write(string $code, array $edits): array
    {
        $refused = [];
        $attribute = null;
        $renamed = false;
        $outcome = $this->transaction->run(function () use ($code, $edits, &$refused, &$attribute, &$renamed) {
            $attribute = $this->tables->attributes([$code], true)[0] ?? null;
            $editor = $attribute ? new OptionEditor($this->db, $this->tables, $this->media, $attribute) : null;
            foreach ($edits as $at => $edit) {
                try {
                    ($editor ?? throw Refusal::failed("The store has no attribute $code."))->apply((array) $edit);
                    $renamed = $renamed || isset($edit['label']);
                } catch (Refusal $refusal) {
                    $refused[$at] = $refusal->outcome();
                }
            }
        });
        if ($outcome !== Transaction::SAVED) {
            $this->media->discard();
            return array_map(fn () => $outcome, $edits);
        }
        $this->media->commit([]);
        $this->eav->clear();
        if ($renamed) {
            $this->storefront->relabel($attribute);
        }
        return array_replace(array_map(fn () => $outcome, $edits), $refused);
    }
}
