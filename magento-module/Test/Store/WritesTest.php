<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\Framework\App\CacheInterface;
use Magento\Framework\App\ProductMetadataInterface;
use Magento\Framework\App\ResourceConnection;
use Magento\Framework\Event\ConfigInterface;
use Magento\Framework\Event\InvokerInterface;
use Magento\Framework\Event\Observer;
use Magento\Framework\Indexer\IndexerRegistry;
use Magento\Framework\Webapi\Exception as WebapiException;
use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Locks;
use Sluice\Engine\Catalog\Attributes;
use Sluice\Engine\Facet\Values;
use Sluice\Engine\Write\ImportEvents;
use Sluice\Engine\Write\ProductWriter;

/** What the module does where neither a save nor the importer is a measure. */
final class WritesTest extends StoreTestCase
{
    private const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR' .
        '9awAAAABJRU5ErkJggg==';

    public function testAStoreViewGetsOnlyWhatItAsksFor(): void
    {
        [$sku, $view] = ["$this->prefix-a", self::views()[0]];
        self::write(
            self::product(
                $sku,
                ['media_gallery_entries' => [$this->image(['image'])]] + self::values(['special_price' => 5]),
            ),
        );
        $gallery = $this->read($sku, ['gallery'])['media_gallery_entries'];
        self::write(['sku' => $sku, 'store_id' => $view, 'name' => $sku, 'media_gallery_entries' => $gallery]);
        self::assertSame(['name' => $sku], $this->read($sku, ['values'], [$view])['views'][0]['values']);
        self::assertSame(
            [],
            self::rows(
                "SELECT 1 FROM {catalog_product_entity_media_gallery_value} WHERE value_id = {$gallery[0]['id']}
                AND store_id > 0",
            ),
        );

        self::write([
            'sku' => $sku,
            'store_id' => $view,
            'name' => null,
            'media_gallery_entries' => [['label' => 'Bild'] + $gallery[0]],
        ]);
        $shown = $this->read($sku, ['values', 'gallery'], [$view])['views'][0];
        self::assertSame(
            [['image_label' => 'Bild'], 'Bild'],
            [$shown['values'], $shown['media_gallery_entries'][0]['label']],
        );
    }

    public function testAWebsitesPriceReachesItsViewsAlone(): void
    {
        $this->configure('catalog/price/scope', '1');
        $attributes = self::create(Attributes::class);
        $values = self::create(Values::class, ['attributes' => $attributes]);
        $sku = "$this->prefix-a";
        self::write(self::product($sku));
        $writer = self::create(ProductWriter::class, ['facets' => [$values]]);
        self::assertSame(
            [['status' => 'saved']],
            $writer->write([['sku' => $sku, 'store_id' => self::views()[0], 'price' => 12]]),
        );
        $wanted = array_map(fn(int $view) => "X-a value decimal price $view 12.000000", self::views());
        self::assertSame(['X-a value decimal price 0 10.000000', ...$wanted], $this->lines('/ price /'));
    }

    public function testAReadGivesOnlyWhatIsAskedFor(): void
    {
        self::write(self::product("$this->prefix-a"));
        $product = self::route('readProducts', [
            'skus' => [strtoupper("$this->prefix-a")],
            'attributes' => ['price'],
            'parts' => [],
        ])[0];
        self::assertSame(['id', 'sku', 'attribute_set_id', 'type_id', 'price'], array_keys($product));
    }

    public function testARemovedImageTakesItsFileOnceNoProductHasThat(): void
    {
        $body = fn(string $sku) => self::product($sku, ['media_gallery_entries' => [$this->image(['thumbnail'])]]);
        self::write($body("$this->prefix-a"), $body("$this->prefix-b"));
        $file = $this->read("$this->prefix-a", ['gallery'])['media_gallery_entries'][0]['file'];
        self::write(['sku' => "$this->prefix-a", 'media_gallery_entries' => []]);
        self::assertSame(
            [['file' => $file, 'sha256' => hash('sha256', base64_decode(self::PNG))]],
            self::route('readImages', ['files' => [$file, '/../../../../app/etc/env.php']]),
        );
        $resized = BP . "/pub/media/catalog/product/cache/$this->prefix$file";
        mkdir(dirname($resized), recursive: true);
        touch($resized);
        self::write(['sku' => "$this->prefix-b", 'media_gallery_entries' => []]);
        self::assertSame([], self::route('readImages', ['files' => [$file]]));
        self::assertFileDoesNotExist($resized);
    }

    public function testADeleteKeepsImageFilesAndTreatsSourceItemsAsThisMagentoDoes(): void
    {
        $sku = "$this->prefix-a";
        self::write(self::product($sku, ['media_gallery_entries' => [$this->image(['image'])]]));
        $file = $this->read($sku, ['gallery'])['media_gallery_entries'][0]['file'];
        self::write(['sku' => $sku, 'delete' => true]);
        self::assertCount(1, self::route('readImages', ['files' => [$file]]));
        self::assertCount(
            (int) version_compare(self::get(ProductMetadataInterface::class)->getVersion(), '2.4.7', '<'),
            self::rows("SELECT 1 FROM {inventory_source_item} WHERE sku = '$sku'"),
        );
    }

    public function testADownloadKeepsItsIdAndNoFileLeavesItsFolder(): void
    {
        $sku = "$this->prefix-d";
        $link = ['title' => 'Book', 'price' => 2, 'link_type' => 'file'];
        $links = fn(array $link) => [
            'sku' => $sku,
            'extension_attributes' => ['downloadable_product_links' => [$link]],
        ];
        $content = fn(string $name) => ['link_file_content' => ['name' => $name, 'file_data' => self::PNG]];
        $values = self::values([
            'links_purchased_separately' => 1,
            'links_title' => 'Links',
            'samples_title' => 'Samples',
        ]);
        self::write(
            self::product(
                $sku,
                ['type_id' => 'downloadable'] + $values + $links($link + $content("$this->prefix.pdf")),
            ),
        );
        $stored = $this->read($sku, ['downloads'])['extension_attributes']['downloadable_product_links'][0];
        self::write($links(['price' => 3] + $stored));
        self::assertEquals(
            ['price' => 3] + $stored,
            $this->read($sku, ['downloads'])['extension_attributes']['downloadable_product_links'][0],
        );
        self::assertSame(['X-d product downloadable 4 1 1'], $this->lines('/ product /'));
        $unsafe = [
            $content('run.php'),
            ['link_file' => '/../../../../../app/etc/env.php'],
            ['link_type' => 'url', 'link_url' => 'https://unlisted.invalid/a'],
        ];
        foreach ($unsafe as $bad) {
            self::assertSame(
                'failed',
                self::route('writeProducts', ['products' => [$links($bad + $link)]])[0]['status'],
            );
        }
    }

    public function testABadProductFailsAloneAndNamesItsField(): void
    {
        $key = ['custom_attributes' => ['key' => ['value' => "$this->prefix-a"]]];
        $outcomes = self::route('writeProducts', [
            'products' => [
                self::product("$this->prefix-a"),
                self::product("$this->prefix-b", $key),
                self::product("$this->prefix-c", ['price' => -1]),
                self::product("$this->prefix-d", ['name' => null]),
                self::product("$this->prefix-e", self::values(['custom_layout_update' => '<a/>'])),
                ['sku' => "$this->prefix-a", 'price' => 1],
            ],
        ]);
        self::assertSame(
            ['saved', 'failed url_key', 'failed price', 'failed name', 'unsupported', 'unsupported'],
            array_map(fn(array $outcome) => rtrim("{$outcome['status']} " . ($outcome['field'] ?? '')), $outcomes),
        );
        self::assertSame(['X-a product simple 4 0 0'], $this->lines('/ product /'));
    }

    public function testACheckWritesNothing(): void
    {
        $answer = self::route('checkProducts', ['products' => [self::product("$this->prefix-a")]]);
        self::assertSame([['status' => 'saved']], $answer['outcomes']);
        self::assertStringStartsWith('2.4', $answer['magento']);
        self::assertSame([], $this->lines('/^/'));
    }

    public function testAProductThatComesBackInStockReachesThePriceIndexAndLeavesTheCache(): void
    {
        $sku = "$this->prefix-a";
        self::write(
            self::product($sku, ['extension_attributes' => ['stock_item' => ['qty' => 0, 'is_in_stock' => false]]]),
        );
        $id = $this->read($sku, [])['id'];
        $index = self::get(IndexerRegistry::class)->get('catalog_product_price');
        $table = $index->isScheduled() ? 'catalog_product_price_cl' : 'catalog_product_index_price';
        self::get(Database::class)->delete($table, 'entity_id', [$id]);
        self::get(CacheInterface::class)->save('a block', $this->prefix, ["cat_p_$id"]);
        self::write(['sku' => $sku, 'source_items' => [['source_code' => 'default', 'quantity' => 3, 'status' => 1]]]);
        self::assertNotEmpty(self::rows("SELECT 1 FROM {{$table}} WHERE entity_id = $id"));
        self::assertFalse(self::get(CacheInterface::class)->load($this->prefix));
    }

    public function testObserversOfImportsHearOfSavesAndDeletes(): void
    {
        $heard = [];
        $config = $this->createStub(ConfigInterface::class);
        $config->method('getObservers')->willReturn([['instance' => 'An\Extension']]);
        $invoker = $this->createStub(InvokerInterface::class);
        $invoker
            ->method('dispatch')
            ->willReturnCallback(function (array $observer, Observer $told) use (&$heard): void {
                $sku = $told->getBunch()[0]['sku'];
                $importer = $told->getEvent()->getAdapter();
                $name = str_replace('catalog_product_import_', '', $told->getEvent()->getName());
                $heard[] =
                    "$name {$importer->getBehavior()} {$importer->getNewSku($sku)['entity_id']} " .
                    count($importer->getOldSku());
            });
        $writer = self::create(ProductWriter::class, [
            'events' => self::create(ImportEvents::class, compact('config', 'invoker')),
        ]);
        $writer->write([self::product("$this->prefix-a")]);
        $id = $this->read("$this->prefix-a", [])['id'];
        $writer->write([['sku' => "$this->prefix-a", 'delete' => true]]);
        self::assertSame(
            [
                "bunch_save_after append $id 0",
                "finish_before append $id 0",
                "bunch_delete_commit_before delete $id 1",
                "bunch_delete_after delete $id 1",
                "finish_before delete $id 1",
            ],
            $heard,
        );
    }

    public function testAReadDoesNotPassAWriteThatIsUnderWay(): void
    {
        $elsewhere = new Locks(new Database(self::create(ResourceConnection::class)));
        $this->expectException(WebapiException::class);
        $this->expectExceptionMessage('still under way');
        $elsewhere->holding(Locks::ofSkus([strtoupper("$this->prefix-a")]), fn() => $this->read("$this->prefix-a", []));
    }

    private function read(string $sku, array $parts, array $views = []): array
    {
        return self::route('readProducts', ['skus' => [$sku], 'parts' => $parts, 'views' => $views])[0];
    }

    private function lines(string $pattern): array
    {
        return array_values(preg_grep($pattern, Tables::of(self::get(Database::class), $this->prefix)));
    }

    private function image(array $roles): array
    {
        return [
            'position' => 1,
            'types' => $roles,
            'content' => ['name' => "$this->prefix.png", 'type' => 'image/png', 'base64_encoded_data' => self::PNG],
        ];
    }
}
