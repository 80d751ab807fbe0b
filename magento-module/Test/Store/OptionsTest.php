<?php

declare(strict_types=1);

namespace Sluice\Engine\Test\Store;

use Magento\Catalog\Api\Data\ProductAttributeInterface;
use Magento\Catalog\Api\ProductAttributeRepositoryInterface;
use Magento\Swatches\Helper\Data as Swatches;
use Sluice\Engine\Api\AttributeRoutesInterface;

final class OptionsTest extends StoreTestCase
{
    protected function setUp(): void
    {
        parent::setUp();
        $attribute = self::create(ProductAttributeInterface::class)->setAttributeCode($this->prefix);
        self::get(ProductAttributeRepositoryInterface::class)->save(
            $attribute->setFrontendInput('select')->setDefaultFrontendLabel('Finish'),
        );
    }

    protected function tearDown(): void
    {
        if (isset($this->prefix)) {
            self::get(ProductAttributeRepositoryInterface::class)->deleteById($this->prefix);
        }
        parent::tearDown();
    }

    public function testABadEditFailsAloneAndMagentoShowsTheOthers(): void
    {
        $view = (int) self::rows('SELECT MAX(store_id) AS id FROM {store}')[0]['id'];
        $edits = [
            ['saved', ['swatch_type' => 'visual']],
            ['saved', ['create' => 'Copper']],
            ['saved', ['create' => 'Steel']],
            ['saved', ['create' => 'copper']],
            ['failed', ['create' => ' ']],
            ['saved', ['option' => 'Copper', 'swatch' => '#b87333']],
            ['failed', ['option' => 'Steel', 'swatch' => '/n/o/none.png']],
            ['failed', ['option' => 'Steel', 'store_id' => $view, 'swatch' => '#000']],
            ['saved', ['option' => 'Copper', 'store_id' => $view, 'label' => 'Kupfer']],
            ['failed', ['option' => 'Brass', 'store_id' => $view, 'label' => 'Messing']],
            ['failed', ['option' => 1, 'store_id' => $view, 'label' => 'Of another attribute']],
            ['saved', ['order' => ['Steel']]],
        ];
        $routes = self::get(AttributeRoutesInterface::class);

        $outcomes = $routes->writeOptions(json_encode(['code' => $this->prefix, 'edits' => array_column($edits, 1)]));

        self::assertSame(array_column($edits, 0), array_column(json_decode($outcomes, true), 'status'));
        $options = json_decode($routes->readOptions(json_encode(['codes' => [$this->prefix]])), true)[0]['options'];
        self::assertSame(['Steel' => [], 'Copper' => [$view => 'Kupfer']], array_column($options, 'labels', 'label'));
        $shown = self::get(Swatches::class)->getSwatchesByOptionsId(array_column($options, 'id'));
        self::assertSame([null, '#b87333'], array_map(fn (array $one) => $shown[$one['id']]['value'], $options));
    }
}
