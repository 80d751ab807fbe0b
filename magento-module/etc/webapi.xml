<?xml version="1.0"?>
<routes xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="urn:magento:module:Magento_Webapi:etc/webapi.xsd">
    <route url="/V1/sluice/version" method="GET">
        <service class="Sluice\Engine\Api\RoutesInterface" method="version"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/products/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readProducts"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/products/write" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="writeProducts"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/customers/write" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="writeCustomers"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/lists/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readList"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/lists/write" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="writeList"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/schema" method="GET">
        <service class="Sluice\Engine\Api\RoutesInterface" method="schema"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/categories/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readCategories"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/urls/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readUrls"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/codes/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readCodes"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/images/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readImages"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/indexes/read" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="readIndexes"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/products/check" method="POST">
        <service class="Sluice\Engine\Api\RoutesInterface" method="checkProducts"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/renames/write" method="POST">
        <service class="Sluice\Engine\Api\CatalogRoutesInterface" method="renameProducts"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/categories/images" method="POST">
        <service class="Sluice\Engine\Api\CatalogRoutesInterface" method="writeCategoryImages"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/orders/read" method="POST">
        <service class="Sluice\Engine\Api\SalesRoutesInterface" method="readOrders"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/orders/counters" method="POST">
        <service class="Sluice\Engine\Api\SalesRoutesInterface" method="readCounters"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/orders/statuses" method="POST">
        <service class="Sluice\Engine\Api\SalesRoutesInterface" method="readStatuses"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/orders/customers" method="POST">
        <service class="Sluice\Engine\Api\SalesRoutesInterface" method="readCustomers"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/orders/write" method="POST">
        <service class="Sluice\Engine\Api\SalesRoutesInterface" method="writeOrders"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/shipments/write" method="POST">
        <service class="Sluice\Engine\Api\SalesRoutesInterface" method="writeShipments"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/redirects/read" method="POST">
        <service class="Sluice\Engine\Api\RedirectRoutesInterface" method="readRedirects"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/redirects/write" method="POST">
        <service class="Sluice\Engine\Api\RedirectRoutesInterface" method="writeRedirects"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/options/read" method="POST">
        <service class="Sluice\Engine\Api\AttributeRoutesInterface" method="readOptions"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/options/write" method="POST">
        <service class="Sluice\Engine\Api\AttributeRoutesInterface" method="writeOptions"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
    <route url="/V1/sluice/attributes/refresh" method="POST">
        <service class="Sluice\Engine\Api\AttributeRoutesInterface" method="refresh"/>
        <resources><resource ref="Sluice_Engine::import"/></resources>
    </route>
</routes>
