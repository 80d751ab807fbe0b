<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Magento\Store\Model\Store;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Api\CatalogRoutesInterface;
use Sluice\Engine\Batch\Refusal;
use Sluice\Engine\Batch\Transaction;
use Sluice\Engine\Write\Changes;
use Sluice\Engine\Write\MediaFiles;
use Sluice\Engine\Write\Renames;

/** Takes each route's payload to its writer. Both answer with one outcome for each item. */
class CatalogRoutes implements CatalogRoutesInterface
{
    public function __construct(
        private readonly StoreManagerInterface $stores,
        private readonly Renames $renames,
        private readonly MediaFiles $files,
    ) {
    }

    public function renameProducts(string $payload): string
    {
        $bodies = Payload::parse($payload)->items('renames');
        $this->stores->setCurrentStore(Store::ADMIN_CODE);
        return Payload::answer($this->renames->write($bodies));
    }

    /** An outcome has the value for a category's image attribute, as the admin panel would set it. */
    public function writeCategoryImages(string $payload): string
    {
        $outcomes = [];
        foreach (Payload::parse($payload)->items('images') as $content) {
            $path = Changes::attempt(fn() => $this->files->storeForCategory($content));
            $outcomes[] =
                $path instanceof Refusal
                    ? $path->outcome()
                    : Transaction::SAVED + ['value' => "/{$this->stores->getStore()->getBaseMediaDir()}/$path"];
        }
        return Payload::answer($outcomes);
    }
}
