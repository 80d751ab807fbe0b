<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE yml_catalog SYSTEM "shops.dtd">
<yml_catalog date="2026-01-01 00:00">
  <shop>
    <name>Test shop</name>
    <currencies><currency id="USD" rate="1"/></currencies>
    <categories>
      <category id="2" parentId="1">Jackets</category>
      <category id="1">Clothing</category>
    </categories>
    <offers>
      <offer id="700" group_id="700" available="true">
        <name>Jacket</name><price>40</price><oldprice>50</oldprice><currencyId>USD</currencyId><categoryId>2</categoryId>
        <picture>j1.jpg</picture><picture>j2.jpg</picture><weight>1.250</weight><count>3</count>
        <param name="Цвет">Black</param><param name="Размер" unit="INT">S</param>
      </offer>
      <offer id="701" group_id="700" available="false">
        <name>Jacket</name><price>50</price><currencyId>USD</currencyId><categoryId>2</categoryId>
        <param name="Размер">M</param><param name="Цвет">Black</param>
      </offer>
      <offer id="702" group_id="700" available="true">
        <name>Jacket</name><price>50</price><currencyId>USD</currencyId><categoryId>2</categoryId>
        <param name="Размер">Huge</param><param name="Цвет">Black</param>
      </offer>
      <offer id="703" type="vendor.model" available="true">
        <typePrefix>Drill</typePrefix><vendor>Acme</vendor><model> X1</model><price>99.50</price><currencyId>USD</currencyId><categoryId>9</categoryId>
      </offer>
    </offers>
  </shop>
</yml_catalog>
