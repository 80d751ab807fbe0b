<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\Framework\App\Bootstrap;
use Magento\Framework\App\Config\ReinitableConfigInterface;
use Magento\Framework\App\Config\Storage\WriterInterface;
use Magento\Framework\App\State;
use Magento\Framework\ObjectManagerInterface;
use Magento\Framework\ObjectManager\ConfigLoaderInterface;
use PHPUnit\Framework\TestCase;
use Sluice\Engine\Api\RoutesInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\Sites;

/** Runs inside the Magento that SLUICE_MAGENTO_ROOT names. Each test has SKUs of its own, and deletes them. */
abstract class StoreTestCase extends TestCase
{
    private static ?ObjectManagerInterface $objects = null;

    protected string $prefix;

    /** @var string[] */
    private array $settings = [];

    protected function setUp(): void
    {
        if (!getenv('SLUICE_MAGENTO_ROOT')) {
            self::markTestSkipped('Set SLUICE_MAGENTO_ROOT to the folder of a Magento that may be written to.');
        }
        if (!self::$objects) {
            self::$objects = Bootstrap::create(BP, $_SERVER)->getObjectManager();
            self::get(State::class)->setAreaCode('webapi_rest');
            self::$objects->configure(self::get(ConfigLoaderInterface::class)->load('webapi_rest'));
        }
        if (count(self::get(Sites::class)->websites()) < 2 || count(self::views()) < 2) {
            self::markTestSkipped('The store needs a second website with two store views.');
        }
        $this->prefix = 't' . bin2hex(random_bytes(4));
    }

    protected function tearDown(): void
    {
        if (isset($this->prefix)) {
            $made = self::rows("SELECT sku FROM {catalog_product_entity} WHERE sku LIKE '$this->prefix%'");
            self::write(...array_map(fn (array $row) => $row + ['delete' => true], $made));
        }
        foreach ($this->settings as $path) {
            self::get(WriterInterface::class)->delete($path);
            self::get(ReinitableConfigInterface::class)->reinit();
        }
    }

    protected static function get(string $class): object
    {
        return self::$objects->get($class);
    }

    protected static function create(string $class, array $arguments = []): object
    {
        return self::$objects->create($class, $arguments);
    }

    protected static function rows(string $sql): array
    {
        return self::get(Database::class)->rows($sql);
    }

    /** @return int[] those of the last website */
    protected static function views(): array
    {
        $sites = self::get(Sites::class);
        return $sites->viewsOf([array_key_last($sites->websites())]);
    }

    /** Until the test ends. */
    protected function configure(string $path, string $value): void
    {
        $this->settings[] = $path;
        self::get(WriterInterface::class)->save($path, $value);
        self::get(ReinitableConfigInterface::class)->reinit();
    }

    protected static function route(string $method, array $payload, string $service = RoutesInterface::class): array
    {
        return json_decode(self::get($service)->$method(json_encode($payload)), true);
    }

    /** Fails unless the module saves them all. */
    protected static function write(array ...$bodies): void
    {
        $outcomes = self::route('writeProducts', ['products' => $bodies]);
        self::assertSame(array_fill(0, count($bodies), ['status' => 'saved']), $outcomes);
    }

    /** A new product's body. */
    protected static function product(string $sku, array $more = []): array
    {
        return array_replace_recursive([
            'sku' => $sku,
            'name' => $sku,
            'price' => 10,
            'type_id' => 'simple',
            'attribute_set_id' => 4,
            'custom_attributes' => ['key' => ['attribute_code' => 'url_key', 'value' => $sku]],
            'extension_attributes' => [
                'website_ids' => array_keys(self::get(Sites::class)->websites()),
                'stock_item' => ['qty' => 5, 'is_in_stock' => true],
            ],
        ], $more);
    }

    protected static function values(array $values): array
    {
        $pair = fn (string $code, mixed $value) => ['attribute_code' => $code, 'value' => $value];
        return ['custom_attributes' => array_map($pair, array_keys($values), $values)];
    }
}
