<?php

declare(strict_types=1);

namespace Sluice\Engine\Web;

use Magento\Store\Model\Store;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Api\RoutesInterface;
use Sluice\Engine\Catalog\ProductReader;
use Sluice\Engine\Customer\CustomerWriter;
use Sluice\Engine\Product\ProductWriter;

class Routes implements RoutesInterface
{
    private const MAX_READ = 1000;
    private const MAX_WRITE = 500;

    public function __construct(
        private readonly StoreManagerInterface $stores,
        private readonly ProductReader $reader,
        private readonly ProductWriter $products,
        private readonly CustomerWriter $customers
    ) {
    }

    public function version(): string
    {
        return '1';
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

    private static function answer(array $list): string
    {
        return json_encode($list, JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE);
    }
}
