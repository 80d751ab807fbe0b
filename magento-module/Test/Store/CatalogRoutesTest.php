<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\Catalog\Api\ProductRepositoryInterface;
use Magento\InventorySalesApi\Api\GetProductSalableQtyInterface;
use Sluice\Engine\Api\CatalogRoutesInterface;
use Sluice\Engine\Batch\Database;

final class CatalogRoutesTest extends StoreTestCase
{
    private const PIXEL = 'R0lGODlhAQABAAAAACwAAAAAAQABAAA=';

    public function testARenamedProductKeepsItsIdAndWhatOrdersHold(): void
    {
        [$old, $new, $other] = ["$this->prefix-{a}", "$this->prefix-b's", "$this->prefix-c"];
        $key = ['custom_attributes' => ['key' => ['value' => "$this->prefix-a"]]];
        self::write(self::product($old, $key), self::product($other));
        $products = self::get(ProductRepositoryInterface::class);
        $id = $products->get($old)->getId();
        $db = self::get(Database::class);
        $db->insert('inventory_reservation', [['stock_id' => 1, 'sku' => $old, 'quantity' => -2]]);
        try {
            $renames = [['sku' => $other, 'new_sku' => strtoupper($old)], ['sku' => $old, 'new_sku' => $new]];
            $outcomes = self::call('renameProducts', ['renames' => $renames]);

            self::assertSame(['failed', 'saved'], array_column($outcomes, 'status'));
            self::assertSame($id, $products->get($new, forceReload: true)->getId());
            self::assertEquals(3, self::get(GetProductSalableQtyInterface::class)->execute($new, 1));
            self::assertSame([], $db->rows('SELECT 1 FROM {inventory_source_item} WHERE sku IN (...)', [$old]));
        } finally {
            $db->run('DELETE FROM {inventory_reservation} WHERE sku IN (...)', [$old, $new]);
        }
    }

    public function testMagentoReadsAVideoAsItWasWrittenAndChanged(): void
    {
        $sku = "$this->prefix-v";
        $video = fn(string $title, array $file) => $file + [
            'media_type' => 'external-video',
            'position' => 1,
            'extension_attributes' => [
                'video_content' => ['video_url' => 'https://vimeo.com/1', 'video_title' => $title],
            ],
        ];
        $read = fn() => self::get(ProductRepositoryInterface::class)
            ->get($sku, forceReload: true)
            ->getMediaGalleryEntries()[0];
        self::write(self::product($sku, ['media_gallery_entries' => [$video('One', ['content' => $this->image()])]]));
        $stored = ['id' => $read()->getId(), 'file' => $read()->getFile()];
        self::write(['sku' => $sku, 'media_gallery_entries' => [$video('Two', $stored)]]);

        self::assertSame('Two', $read()->getExtensionAttributes()->getVideoContent()->getVideoTitle());
    }

    public function testACategorysImageIsStoredOnce(): void
    {
        $text = ['base64_encoded_data' => base64_encode('no image')] + $this->image();
        $outcomes = self::call('writeCategoryImages', ['images' => [$this->image(), $text, $this->image()]]);
        $path = "/media/catalog/category/$this->prefix.gif";

        self::assertTrue(unlink(BP . "/pub$path"));
        self::assertSame(['saved', 'failed', 'saved'], array_column($outcomes, 'status'));
        self::assertStringEndsWith($path, $outcomes[2]['value']);
    }

    private function image(): array
    {
        return ['name' => "$this->prefix.gif", 'type' => 'image/gif', 'base64_encoded_data' => self::PIXEL];
    }

    private static function call(string $method, array $payload): array
    {
        return self::route($method, $payload, CatalogRoutesInterface::class);
    }
}
