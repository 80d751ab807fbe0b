package dev.sluice.gateway.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportRequestTest {
  private static final StoreSchema BERLIN =
      new StoreSchema(
          part ->
              Wire.toJson(
                  switch (part) {
                    case SITES ->
                        new StoreSchema.Sites(
                            List.of(), List.of(), "EUR", false, "Europe/Berlin", null);
                    case CATEGORY_PATHS ->
                        new StoreSchema.NamedList(
                            List.of(
                                new StoreSchema.Named(3, "Root/Tea"),
                                new StoreSchema.Named(4, "Root/Tea/Green"),
                                new StoreSchema.Named(5, "Root/Teapots"),
                                new StoreSchema.Named(6, "Root/Tea\\/Coffee")));
                    default ->
                        new StoreSchema.Catalog(
                            Map.of(
                                "name",
                                attribute("name", Attribute.Scope.STORE),
                                "price",
                                attribute("price", Attribute.Scope.GLOBAL)),
                            List.of());
                  }));

  private static Attribute attribute(String code, Attribute.Scope scope) {
    return new Attribute(1, code, code, "text", "varchar", scope, false, List.of(), List.of());
  }

  private static ExportRequest.Resolved read(String type, String key, String value) {
    return ExportRequest.read(new Keys(Wire.object().put("type", type).put(key, value))).in(BERLIN);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      2026-03-01,                2026-02-28 23:00:00
      2026-07-01 08:30,          2026-07-01 06:30:00
      2026-03-01T08:00:00.5Z,    2026-03-01 08:00:00
      2026-03-01T08:00:00+05:00, 2026-03-01 03:00:00
      2026-03-01T08:00:00 05:00, 2026-03-01 03:00:00
      """)
  void aTimeIsAskedOfTheStoreInUtc(String given, String asked) {
    assertThat(read("product", "changedSince", given).filter().changedSince()).isEqualTo(asked);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      root / tea/;       [3, 4]
      3;                 [3, 4]
      Root/Tea\\/Coffee; [6]
      """)
  void aCategoryBringsThoseBelowIt(String given, String ids) {
    assertThat(read("stock", "category", given).filter().categories()).hasToString(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      product;          price;              sku,price
      product;          price,name,SKU;     store_view_code,price,name,sku
      product;          qty,image;          sku,qty,is_in_stock,base_image
      product;          min_cart_qty;       sku,min_cart_qty,use_config_min_sale_qty
      stock;            qty;                source_code,sku,quantity,status
      """)
  void columnsComeWithThoseThatAnImportNeeds(String type, String given, String header) {
    assertThat(String.join(",", read(type, "columns", given).header())).isEqualTo(header);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      product;  colour;       Red;        "colour" is not a known key.
      product;  sku;          A;          "sku" is not a known key. Did you mean "skus"?
      product;  columns;      name,prize; "columns" names "prize", which is no column of this export. Did you mean "price"?
      product;  category;     Root/Tee;   "category" names "Root/Tee", which is no category of the store. Did you mean "Root/Tea"?
      product;  attributeSet; Bag;        "attribute_set" names "Bag", which is no attribute set
      product;  changedSince; 01.03.2026; "changed_since" must be a day or a time
      product;  changedSince; 2026-02-30; "changed_since" must be a day or a time
      product;  format;       pdf;        "pdf" is not a known format.
      product;  emails;       a@b.test;   "emails" does not fit the type product.
      stock;    changedSince; 2026-03-01; "changed_since" does not fit the type stock, for which Magento keeps no time of change.
      customer; category;     Root;       "category" does not fit the type customer. Its filters are: emails, changedSince.
      """)
  void whatCannotBeHeededIsRefusedByName(String type, String key, String value, String sentence) {
    assertThatThrownBy(() -> read(type, key, value))
        .isInstanceOfSatisfying(
            ApiError.class,
            error -> assertThat(error.sentences()).singleElement().asString().startsWith(sentence));
  }
}
