<?php

declare(strict_types=1);

namespace Sluice\Engine\Lists;

use Sluice\Engine\Batch\Database;
use Sluice\Engine\Batch\Text;
use Sluice\Engine\Catalog\ProductTables;
use Sluice\Engine\Product\Freshness;

/** Default prices, as `products/base-prices` has them. Not final, since Magento makes a proxy of it. */
class BasePrices implements ItemList
{
    private const TABLE = 'catalog_product_entity_decimal';

    public function __construct(
        private readonly Database $db,
        private readonly ProductTables $tables,
        private readonly PricedProducts $products,
        private readonly Freshness $freshness
    ) {
    }

    public function read(array $skus): array
    {
        $found = $this->products->among($skus);
        $link = $this->tables->link();
        $select = $this->db->from(self::TABLE, [$link, 'value'])
            ->where("$link IN (?)", array_keys($found), \Zend_Db::INT_TYPE)
            ->where('attribute_id + 0 = ?', $this->attributeId())
            ->where('store_id + 0 = 0 AND value IS NOT NULL');
        $prices = [];
        foreach ($found ? $this->db->pairs($select) : [] as $id => $value) {
            $prices[] = ['sku' => $found[$id], 'store_id' => 0, 'price' => (float) $value];
        }
        return $prices;
    }

    public function write(array $items): array
    {
        $attribute = $this->attributeId();
        $rows = [];
        foreach ($this->products->of($items) as $at => $id) {
            if (($items[$at]['store_id'] ?? null) === 0 && PricedProducts::isAmount($items[$at]['price'] ?? null)) {
                $value = Text::of($items[$at]['price']);
                $rows[$at] = ['entity_id' => $id, 'attribute_id' => $attribute, 'store_id' => 0, 'value' => $value];
            }
        }
        $this->db->upsert(self::TABLE, $rows, ['value']);
        $this->freshness->repriced(array_column($rows, 'entity_id'));
        return array_keys(array_diff_key($items, $rows));
    }

    private function attributeId(): int
    {
        $select = $this->db->from('eav_attribute', ['attribute_id'])
            ->join(['e' => $this->db->table('eav_entity_type')], 'e.entity_type_id = t.entity_type_id', [])
            ->where("e.entity_type_code = 'catalog_product' AND t.attribute_code = 'price'");
        return (int) $this->db->column($select)[0];
    }
}
