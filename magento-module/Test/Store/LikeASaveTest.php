<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\CatalogInventory\Model\StockRegistryStorage;
use Magento\Catalog\Api\CategoryRepositoryInterface;
use Magento\Catalog\Api\Data\ProductInterface;
use Magento\Catalog\Api\ProductRepositoryInterface;
use Magento\Catalog\Model\Category;
use Magento\Framework\Registry;
use Magento\Framework\Webapi\ServiceInputProcessor;
use Magento\Store\Model\StoreManagerInterface;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\Sites;

/** Sends the same bodies through the module and through Magento's own save, and compares the tables after each. */
final class LikeASaveTest extends StoreTestCase
{
    /** What a save adds by itself, and nothing reads. */
    private const LEFTOVERS = '/ (quantity_and_stock_status|url_path) /';

    /** @var int[] an anchor, and a category below it */
    private array $categories = [];

    protected function tearDown(): void
    {
        parent::tearDown();
        if ($this->categories) {
            self::get(Registry::class)->register('isSecureArea', true, true);
            self::get(CategoryRepositoryInterface::class)->deleteByIdentifier($this->categories[0]);
        }
    }

    /** @dataProvider categoryRewrites */
    public function testAddressesAndRedirectsEndAlike(string $underCategories): void
    {
        $this->configure('catalog/seo/generate_category_product_rewrites', $underCategories);
        $this->categories[] = $this->category(2);
        $this->categories[] = $this->category($this->categories[0]);
        $key = fn(string $key) => self::values(['url_key' => $key, 'save_rewrites_history' => '1']);
        $websites = array_keys(self::get(Sites::class)->websites());
        $this->compare('/ address /', [
            'new' => fn(string $p) => self::product("$p-a", self::values(['category_ids' => [$this->categories[1]]])),
            'a new key' => fn(string $p) => ['sku' => "$p-a"] + $key("$p-b"),
            'another' => fn(string $p) => ['sku' => "$p-a"] + $key("$p-c"),
            'the first again' => fn(string $p) => ['sku' => "$p-a"] + $key("$p-a"),
            'a key with no redirect' => fn(string $p) => ['sku' => "$p-a"] + self::values(['url_key' => "$p-d"]),
            "a view's key" => fn(string $p) => ['sku' => "$p-a", 'store_id' => self::views()[0]] + $key("$p-e"),
            'hidden in a view' => fn(string $p) => ['sku' => "$p-a", 'store_id' => self::views()[1], 'visibility' => 1],
            'a second product' => fn(string $p) => self::product(
                "$p-f",
                self::values(['category_ids' => [$this->categories[1]]]),
            ),
            'another category' => fn(string $p) => ['sku' => "$p-f"] +
                self::values(['category_ids' => [$this->categories[0]]]),
            'off a website' => fn(string $p) => [
                'sku' => "$p-f",
                'extension_attributes' => ['website_ids' => [$websites[0]]],
            ],
            'back on it' => fn(string $p) => ['sku' => "$p-f", 'extension_attributes' => ['website_ids' => $websites]],
            'hidden' => fn(string $p) => ['sku' => "$p-f", 'visibility' => 1],
            'shown' => fn(string $p) => ['sku' => "$p-f", 'visibility' => 4],
        ]);
    }

    public static function categoryRewrites(): array
    {
        return [['0'], ['1']];
    }

    public function testValuesListsAndStockEndAlike(): void
    {
        $link = fn(string $p, string $kind) => [
            'sku' => "$p-a",
            'link_type' => $kind,
            'linked_product_sku' => "$p-b",
            'position' => 1,
        ];
        $option = fn(string $p, array $option) => $option + [
            'product_sku' => "$p-a",
            'sort_order' => 1,
            'is_require' => true,
        ];
        $tier = fn(int $quantity) => [
            'customer_group_id' => 1,
            'qty' => $quantity,
            'value' => 8,
            'extension_attributes' => ['website_id' => 0],
        ];
        $this->compare('/^/', [
            'new' => fn(string $p) => self::product(
                "$p-a",
                self::values(['description' => 'Words', 'news_to_date' => '2030-01-02']),
            ),
            'a second' => fn(string $p) => self::product("$p-b"),
            'a value cleared' => fn(string $p) => ['sku' => "$p-a", 'weight' => 2] +
                self::values(['description' => null]),
            'links' => fn(string $p) => [
                'sku' => "$p-a",
                'product_links' => [$link($p, 'related'), $link($p, 'upsell')],
            ],
            'a link less' => fn(string $p) => ['sku' => "$p-a", 'product_links' => [$link($p, 'upsell')]],
            'tiers' => fn(string $p) => ['sku' => "$p-a", 'tier_prices' => [$tier(5), $tier(10)]],
            'a tier less' => fn(string $p) => ['sku' => "$p-a", 'tier_prices' => [$tier(10)]],
            'options' => fn(string $p) => [
                'sku' => "$p-a",
                'options' => [
                    $option($p, [
                        'title' => 'Text',
                        'type' => 'field',
                        'price' => 2,
                        'price_type' => 'fixed',
                        'max_characters' => 9,
                    ]),
                    $option($p, [
                        'title' => 'Wrap',
                        'type' => 'radio',
                        'values' => [['title' => 'Red', 'price' => 5, 'price_type' => 'percent', 'sort_order' => 1]],
                    ]),
                ],
            ],
            'sold out' => fn(string $p) => [
                'sku' => "$p-b",
                'extension_attributes' => ['stock_item' => ['qty' => 0, 'is_in_stock' => false]],
            ],
            'on backorder' => fn(string $p) => [
                'sku' => "$p-b",
                'extension_attributes' => [
                    'stock_item' => [
                        'qty' => 0,
                        'is_in_stock' => true,
                        'backorders' => 1,
                        'use_config_backorders' => false,
                    ],
                ],
            ],
        ]);
    }

    /** @param callable[] $steps each gives a body for the SKUs with a prefix */
    private function compare(string $lines, array $steps): void
    {
        foreach ($steps as $name => $step) {
            self::write($step("{$this->prefix}m"));
            $this->save($step("{$this->prefix}s"));
            $of = fn(string $side) => array_values(
                preg_grep(
                    self::LEFTOVERS,
                    preg_grep($lines, Tables::of(self::get(Database::class), $this->prefix . $side)),
                    PREG_GREP_INVERT,
                ),
            );
            self::assertSame($of('s'), $of('m'), $name);
        }
    }

    private function save(array $body): void
    {
        self::get(StoreManagerInterface::class)->setCurrentStore($body['store_id'] ?? 0);
        unset($body['store_id']);
        $body['custom_attributes'] = array_values($body['custom_attributes'] ?? []);
        $products = self::get(ProductRepositoryInterface::class);
        $product = self::get(ServiceInputProcessor::class)->convertValue($body, ProductInterface::class);
        // The REST controller moves this from the attributes to the product.
        $history = in_array('save_rewrites_history', array_column($body['custom_attributes'], 'attribute_code'), true);
        $products->save($product->setData('save_rewrites_history', $history));
        // Each REST call starts with nothing in memory.
        $products->cleanCache();
        self::get(StockRegistryStorage::class)->clean();
    }

    private function category(int $parent): int
    {
        self::get(StoreManagerInterface::class)->setCurrentStore(0);
        $category = self::create(Category::class)->setData([
            'name' => "$this->prefix $parent",
            'parent_id' => $parent,
            'is_active' => true,
            'is_anchor' => 1,
        ]);
        return (int) self::get(CategoryRepositoryInterface::class)->save($category)->getId();
    }
}
