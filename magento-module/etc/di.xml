<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="urn:magento:framework:ObjectManager/etc/config.xsd">
    <preference for="Sluice\Engine\Api\RoutesInterface" type="Sluice\Engine\Web\Routes"/>
    <preference for="Sluice\Engine\Api\CatalogRoutesInterface" type="Sluice\Engine\Web\CatalogRoutes"/>
    <preference for="Sluice\Engine\Api\SalesRoutesInterface" type="Sluice\Engine\Web\SalesRoutes"/>
    <preference for="Sluice\Engine\Api\RedirectRoutesInterface" type="Sluice\Engine\Web\RedirectRoutes"/>
    <preference for="Sluice\Engine\Api\AttributeRoutesInterface" type="Sluice\Engine\Web\AttributeRoutes"/>
    <!-- Proxies keep a request from building what it does not use. -->
    <type name="Sluice\Engine\Web\Routes">
        <arguments>
            <argument name="products" xsi:type="object">Sluice\Engine\Write\ProductWriter\Proxy</argument>
            <argument name="customers" xsi:type="object">Sluice\Engine\Customer\CustomerWriter\Proxy</argument>
            <argument name="lists" xsi:type="object">Sluice\Engine\Web\ListRoutes\Proxy</argument>
            <argument name="indexes" xsi:type="object">Sluice\Engine\Read\Indexes\Proxy</argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Web\SalesRoutes">
        <arguments>
            <argument name="orders" xsi:type="object">Sluice\Engine\Sales\OrderWriter\Proxy</argument>
            <argument name="shipments" xsi:type="object">Sluice\Engine\Sales\ShipmentWriter\Proxy</argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Sales\OrderWriter">
        <arguments>
            <argument name="grid" xsi:type="object">Magento\Sales\Model\ResourceModel\Order\Grid</argument>
        </arguments>
    </type>
    <type name="Magento\InventorySalesApi\Api\PlaceReservationsForSalesEventInterface">
        <plugin name="sluice_unreserved" type="Sluice\Engine\Plugin\SkipCompensation"/>
    </type>
    <type name="Magento\InventorySales\Observer\CatalogInventory\CancelOrderItemObserver">
        <plugin name="sluice_unreserved" type="Sluice\Engine\Plugin\SkipReturnOnCancel"/>
    </type>
    <type name="Magento\CatalogInventory\Observer\CancelOrderItemObserver">
        <plugin name="sluice_unreserved" type="Sluice\Engine\Plugin\SkipReturnOnCancel"/>
    </type>
    <type name="Sluice\Engine\Web\ListRoutes">
        <arguments>
            <argument name="writer" xsi:type="object">Sluice\Engine\Write\ProductWriter\Proxy</argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Catalog\Options">
        <arguments>
            <argument name="eav" xsi:type="object">Magento\Eav\Model\Config\Proxy</argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Write\MediaFiles">
        <arguments>
            <argument name="extensions" xsi:type="object">Magento\MediaStorage\Model\File\Validator\NotProtectedExtension\Proxy</argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Facet\Urls">
        <arguments>
            <argument name="reserved" xsi:type="object">Magento\Backend\Model\Validator\UrlKey\CompositeUrlKey\Proxy</argument>
        </arguments>
    </type>
    <type name="Sluice\Engine\Write\ProductWriter">
        <arguments>
            <argument name="facets" xsi:type="array">
                <item name="entities" xsi:type="object">Sluice\Engine\Facet\Entities</item>
                <item name="values" xsi:type="object">Sluice\Engine\Facet\Values</item>
                <item name="websites" xsi:type="object">Sluice\Engine\Facet\Websites</item>
                <item name="categories" xsi:type="object">Sluice\Engine\Facet\Categories</item>
                <item name="gallery" xsi:type="object">Sluice\Engine\Facet\Gallery</item>
                <item name="links" xsi:type="object">Sluice\Engine\Facet\Links</item>
                <item name="variants" xsi:type="object">Sluice\Engine\Facet\Variants</item>
                <item name="customOptions" xsi:type="object">Sluice\Engine\Facet\CustomOptions</item>
                <item name="optionTitles" xsi:type="object">Sluice\Engine\Facet\OptionTitles</item>
                <item name="bundles" xsi:type="object">Sluice\Engine\Facet\Bundles</item>
                <item name="downloads" xsi:type="object">Sluice\Engine\Facet\Downloads</item>
                <item name="tiers" xsi:type="object">Sluice\Engine\Facet\Tiers</item>
                <item name="stock" xsi:type="object">Sluice\Engine\Facet\Stock</item>
                <item name="deletes" xsi:type="object">Sluice\Engine\Facet\Deletes</item>
                <item name="urls" xsi:type="object">Sluice\Engine\Facet\Urls</item>
            </argument>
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
