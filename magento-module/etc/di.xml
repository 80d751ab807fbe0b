<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="urn:magento:framework:ObjectManager/etc/config.xsd">
    <preference for="Sluice\Engine\Api\RoutesInterface" type="Sluice\Engine\Web\Routes"/>
    <!-- Proxies keep a request from building what it does not use. -->
    <type name="Sluice\Engine\Web\Routes">
        <arguments>
            <argument name="products" xsi:type="object">Sluice\Engine\Product\ProductWriter\Proxy</argument>
            <argument name="customers" xsi:type="object">Sluice\Engine\Customer\CustomerWriter\Proxy</argument>
            <argument name="lists" xsi:type="array">
                <item name="V1/products/base-prices" xsi:type="object">Sluice\Engine\Lists\BasePrices\Proxy</item>
                <item name="V1/products/tier-prices" xsi:type="object">Sluice\Engine\Lists\TierPrices\Proxy</item>
                <item name="V1/inventory/source-items" xsi:type="object">Sluice\Engine\Lists\Quantities\Proxy</item>
            </argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Product\ProductImporter">
        <arguments>
            <argument name="categoryProcessor" xsi:type="object">Sluice\Engine\Product\LazyCategories</argument>
            <argument name="data" xsi:type="array">
                <item name="option_entity" xsi:type="object">Magento\CatalogImportExport\Model\Import\Product\Option\Proxy</item>
            </argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Product\Stock">
        <arguments>
            <argument name="singleSave" xsi:type="object">Magento\CatalogInventory\Observer\SaveInventoryDataObserver\Proxy</argument>
        </arguments>
    </type>
    <type name="Magento\Framework\Console\CommandListInterface">
        <arguments>
            <argument name="commands" xsi:type="array">
                <item name="sluice_baseline" xsi:type="object">Sluice\Engine\Console\BaselineCommand</item>
            </argument>
        </arguments>
    </type>
</config>
