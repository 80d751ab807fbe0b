<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Magento\Framework\App\ProductMetadataInterface;
use Magento\Store\Model\Store;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Api\RoutesInterface;
use Sluice\Engine\Batch\Locks;
use Sluice\Engine\Customer\CustomerWriter;
use Sluice\Engine\Read\Holders;
use Sluice\Engine\Read\Indexes;
use Sluice\Engine\Read\ProductReader;
use Sluice\Engine\Read\Schema;
use Sluice\Engine\Read\UrlOwners;
use Sluice\Engine\Write\MediaFiles;
use Sluice\Engine\Write\ProductWriter;

/** Takes each route's payload to its reader or writer. */
class Routes implements RoutesInterface
{
    /** Grows when the routes can do more. All that an earlier version took, a later one takes. */
    private const VERSION = 4;

    private const LISTS = [ListRoutes::PRICES, ListRoutes::TIERS, ListRoutes::SOURCE_ITEMS];

    public function __construct(
        private readonly StoreManagerInterface $stores,
        private readonly ProductMetadataInterface $magento,
        private readonly Locks $locks,
        private readonly Schema $schema,
        private readonly ProductReader $reader,
        private readonly UrlOwners $urls,
        private readonly Holders $holders,
        private readonly MediaFiles $files,
        private readonly ProductWriter $products,
        private readonly CustomerWriter $customers,
        private readonly ListRoutes $lists,
        private readonly Indexes $indexes,
    ) {
    }

    public function version(): string
    {
        return (string) self::VERSION;
    }

    public function schema(): string
    {
        $local = version_compare($this->magento->getVersion(), '2.4.8-alpha', '>=');
        return Payload::answer(['version' => self::VERSION, 'exports_local_times' => $local] + $this->schema->read());
    }

    public function readCategories(string $payload): string
    {
        return Payload::answer($this->schema->categories());
    }

    public function readProducts(string $payload): string
    {
        $request = Payload::parse($payload);
        $storeId = (int) $this->stores->getStore()->getId();
        $wanted = $request->selection($storeId);
        return Payload::answer(
            match (true) {
                $request->has('url_keys') => $this->reader->byIds(
                    array_keys($this->urls->products($request->texts('url_keys'), $storeId)),
                    $wanted,
                ),
                $request->has('ids') => $this->reader->byIds($request->ids('ids'), $wanted),
                $request->has('parents_of') => $this->reader->byVariants($request->ids('parents_of'), $wanted),
                $request->has('after') => $this->reader->after(
                    $request->number('after'),
                    $request->number('limit', Payload::MOST),
                    $wanted,
                ),
                default => $this->reader->bySkus($this->settledSkus($request), $wanted),
            },
        );
    }

    public function readUrls(string $payload): string
    {
        $request = Payload::parse($payload);
        return Payload::answer(
            $this->urls->of($request->texts('keys'), $request->number('store_id'), $request->flag('hidden')),
        );
    }

    public function readCodes(string $payload): string
    {
        $request = Payload::parse($payload);
        $code = $request->text('attribute');
        return Payload::answer(
            $request->has('values')
                ? $this->holders->of($code, $request->texts('values'))
                : $this->holders->after($code, $request->number('after')),
        );
    }

    public function readImages(string $payload): string
    {
        return Payload::answer($this->files->hashes(Payload::parse($payload)->texts('files')));
    }

    public function readIndexes(string $payload): string
    {
        return Payload::answer($this->indexes->read(Payload::parse($payload)->number('product')));
    }

    public function writeProducts(string $payload): string
    {
        $request = Payload::parse($payload);
        $wanted = $request->has('read') ? $request->part('read')->selection() : null;
        $bodies = $request->items('products');
        $this->stores->setCurrentStore(Store::ADMIN_CODE);
        $outcomes = $this->products->write($bodies, $request->files());
        $saved = array_filter($outcomes, fn(array $outcome) => $wanted && $outcome['status'] === 'saved');
        $skus = array_map(fn(array $body) => $body['sku'], array_intersect_key($bodies, $saved));
        $products = $skus ? array_column($this->reader->bySkus($skus, $wanted), null, 'sku') : [];
        foreach ($skus as $at => $sku) {
            $outcomes[$at]['product'] = $products[$sku] ?? null;
        }
        return Payload::answer($outcomes);
    }

    public function checkProducts(string $payload): string
    {
        $request = Payload::parse($payload);
        $this->stores->setCurrentStore(Store::ADMIN_CODE);
        return Payload::answer([
            'magento' => "{$this->magento->getVersion()} ({$this->magento->getEdition()})",
            'outcomes' => $this->products->write($request->items('products'), $request->files(), dry: true),
        ]);
    }

    public function writeCustomers(string $payload): string
    {
        return Payload::answer($this->customers->write(Payload::parse($payload)->items('customers')));
    }

    public function readList(string $payload): string
    {
        $request = Payload::parse($payload);
        return Payload::answer($this->lists->read($request->choice('list', self::LISTS), $this->settledSkus($request)));
    }

    public function writeList(string $payload): string
    {
        $request = Payload::parse($payload);
        $this->stores->setCurrentStore(Store::ADMIN_CODE);
        return Payload::answer($this->lists->write($request->choice('list', self::LISTS), $request->items('items')));
    }

    /** @return string[] the request's SKUs, once no write of theirs is under way */
    private function settledSkus(Payload $request): array
    {
        $skus = $request->texts('skus');
        $this->locks->await(Locks::ofSkus($skus));
        return $skus;
    }
}
