<?xml version="1.0"?>
<config xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="urn:magento:framework:Module/etc/module.xsd">
    <module name="Sluice_Engine">
        <sequence>
            <module name="Magento_Bundle"/>
            <module name="Magento_CatalogImportExport"/>
            <module name="Magento_ConfigurableProduct"/>
            <module name="Magento_CustomerImportExport"/>
            <module name="Magento_Downloadable"/>
            <module name="Magento_GroupedProduct"/>
            <module name="Magento_Sales"/>
            <module name="Magento_Webapi"/>
        </sequence>
    </module>
</config>
