<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Catalog\Sites;
use Sluice\Engine\Catalog\StockTables;

/**
 * Sends the same files through the module and through Magento's own importer, and compares the tables after each.
 * SLUICE_URL and SLUICE_TOKEN name a gateway for this store, which turns a file into the module's calls.
 */
final class LikeTheImporterTest extends StoreTestCase
{
    private const NEW = 'sku,product_type,attribute_set_code,product_websites,name,url_key,visibility,is_in_stock';

    /**
     * The importer stores defaults that read the same as no value.
     * It also gives source items to products that are made of others, which a save does not,
     * and does not mark a bundle as having options, which a save does.
     */
    private const EXTRAS =
        '/ (quantity_and_stock_status|msrp_display_actual_price_type|gift_message_available) ' .
        '|-[gk] source |-k product /';

    public function testTheSameFilesGiveTheSameTables(): void
    {
        if (!getenv('SLUICE_URL')) {
            self::markTestSkipped('Set SLUICE_URL and SLUICE_TOKEN to a gateway for this store.');
        }
        foreach ($this->files() as $name => [$type, $behaviour, $file]) {
            $this->bySluice($type, $behaviour, str_replace('@', "{$this->prefix}m", $file));
            $this->byImporter($type, $behaviour, str_replace('@', "{$this->prefix}i", $file));
            $of = fn(string $side) => array_values(
                preg_grep(
                    self::EXTRAS,
                    Tables::of(self::get(Database::class), $this->prefix . $side),
                    PREG_GREP_INVERT,
                ),
            );
            self::assertSame($of('i'), $of('m'), $name);
        }
    }

    /** An @ stands for the prefix of a side's SKUs. */
    private function files(): array
    {
        $sites = self::get(Sites::class);
        $websites = '"' . implode(',', array_column($sites->websites(), 'code')) . '"';
        $new = fn(
            string $sku,
            string $type,
            string $more,
        ) => "@-$sku,$type,Default,$websites,Name $sku,@-$sku,\"Catalog, Search\",1,$more\n";
        $view = $sites->views()[self::views()[0]]['code'];
        $source = max(self::get(StockTables::class)->sources());
        $product = fn(string $file) => ['product', 'add', $file];
        return [
            'new products' => $product(
                self::NEW .
                    ",price,qty,weight,description\n" .
                    $new('a', 'simple', '10,5,1.5,Words') .
                    $new('b', 'virtual', '20.5,7,,') .
                    $new('c', 'simple', '3,1,2,'),
            ),
            'prices' => $product("sku,price,special_price,special_price_from_date\n@-a,12,9.99,2026-01-01\n@-b,21,,\n"),
            'translations' => $product("sku,store_view_code,name,description\n@-a,$view,Anders,Words\n"),
            'links' => $product("sku,related_skus,upsell_skus\n@-a,\"@-b,@-c\",@-c\n"),
            'custom options' => $product(
                "sku,store_view_code,custom_options\n" .
                    "@-c,,\"name=Text,type=field,required=1,price=5,price_type=fixed,max_characters=20|" .
                        "name=Wrap,type=radio,required=1,price=2,price_type=percent,option_title=Red\"\n" .
                    "@-c,$view,\"name=Gruss,type=field,required=1,max_characters=20|" .
                        "name=Papier,type=radio,required=1,option_title=Rot\"\n",
            ),
            'grouped' => $product(self::NEW . ",associated_skus\n" . $new('g', 'grouped', '"@-a=2,@-b=1"')),
            'a bundle' => $product(
                self::NEW .
                    ",price,bundle_price_type,bundle_sku_type,bundle_weight_type,bundle_price_view," .
                        "bundle_shipment_type,bundle_values\n" .
                    $new(
                        'k',
                        'bundle',
                        '50,fixed,fixed,dynamic,Price range,separately,"name=Part,type=select,required=1,sku=@-a,' .
                            'price=3,price_type=fixed,default=1,default_qty=2,can_change_qty=1"',
                    ),
            ),
            'quantities' => ['stock', 'add', "source_code,sku,status,quantity\ndefault,@-c,0,0\n$source,@-a,1,4\n"],
            'tiers' => [
                'advanced_pricing',
                'add',
                "sku,tier_price_website,tier_price_customer_group,tier_price_qty,tier_price,tier_price_value_type\n" .
                "@-a,All Websites [USD],ALL GROUPS,5,8,Fixed\n@-a,All Websites [USD],General,10,25,Discount\n",
            ],
            'a delete' => ['product', 'delete', "sku\n@-b\n"],
        ];
    }

    private function bySluice(string $type, string $behaviour, string $file): void
    {
        $request = [
            'source' => ['sourceType' => 'base_64', 'sourceDefinition' => base64_encode($file)],
            'import' => ['importType' => $type, 'importBehaviour' => $behaviour],
        ];
        $status = json_decode(
            file_get_contents(
                getenv('SLUICE_URL') . '/V1/import/csv?wait=120',
                false,
                stream_context_create([
                    'http' => [
                        'method' => 'POST',
                        'header' => [
                            'Content-Type: application/json',
                            'Authorization: Bearer ' . getenv('SLUICE_TOKEN'),
                        ],
                        'content' => json_encode($request),
                    ],
                ]),
            ),
            true,
        );
        self::assertSame(['completed', [], ['engine']], [$status['status'], $status['errors'], $status['ways']]);
    }

    private function byImporter(string $type, string $behaviour, string $file): void
    {
        $path = sys_get_temp_dir() . "/$this->prefix.csv";
        file_put_contents($path, $file);
        $entity = ['product' => 'catalog_product', 'stock' => 'stock_sources'][$type] ?? $type;
        $command = [
            PHP_BINARY,
            BP . '/bin/magento',
            'sluice:baseline',
            $entity,
            $path,
            $behaviour === 'add' ? 'append' : $behaviour,
        ];
        exec(implode(' ', array_map('escapeshellarg', $command)) . ' 2>&1', $output, $exit);
        unlink($path);
        self::assertSame(0, $exit, implode("\n", $output));
    }
}
