<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Magento\Store\Model\Store;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Api\RoutesInterface;
use Sluice\Engine\Catalog\ProductReader;
use Sluice\Engine\Customer\CustomerWriter;
use Sluice\Engine\Lists\ItemList;
use Sluice\Engine\Product\ProductWriter;

class Routes implements RoutesInterface
{
    private const MAX_READ = 1000;
    private const MAX_WRITE = 500;

    /** @param array<string, ItemList> $lists by the route that each stands in for */
    public function __construct(
        private readonly StoreManagerInterface $stores,
        private readonly ProductReader $reader,
        private readonly ProductWriter $products,
        private readonly CustomerWriter $customers,
        private readonly array $lists
    ) {
    }

    public function version(): string
    {
        return '2';
    }

    public function readProducts(string $payload): string
    {
        $request = Payload::parse($payload);
        $storeId = (int) $this->stores->getStore()->getId();
        return self::answer($request->has('url_keys')
            ? $this->reader->byUrlKeys($request->texts('url_keys', self::MAX_READ), $storeId)
            : $this->reader->bySkus($request->texts('skus', self::MAX_READ), $storeId));
    }

    public function writeProducts(string $payload): string
    {
        $request = Payload::parse($payload);
        $this->stores->setCurrentStore(Store::ADMIN_CODE);
        return self::answer($this->products->write($request->items('products', self::MAX_WRITE), $request->files()));
    }

    public function writeCustomers(string $payload): string
    {
        return self::answer($this->customers->write(Payload::parse($payload)->items('customers', self::MAX_READ)));
    }

    public function readList(string $payload): string
    {
        $request = Payload::parse($payload);
        return self::answer($this->list($request)->read($request->texts('skus', self::MAX_READ)));
    }

    public function writeList(string $payload): string
    {
        $request = Payload::parse($payload);
        return self::answer($this->list($request)->write($request->items('items', self::MAX_READ)));
    }

    private function list(Payload $request): ItemList
    {
        return $this->lists[$request->choice('list', array_keys($this->lists))];
    }

    private static function answer(array $list): string
    {
        return json_encode($list, JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE);
    }
}
