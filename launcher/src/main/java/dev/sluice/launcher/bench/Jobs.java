package dev.sluice.launcher.bench;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The jobs that shops run, as files that both Sluice and Magento's importer read. Each builds on
 * those before it.
 */
final class Jobs {
  /** The attribute that the configurable products vary by. */
  static final String SIZE = "bench_size";

  static final List<String> SIZES = List.of("S", "M", "L", "XL");
  static final int CATEGORIES = 50;

  private static final String WORDS = "Plain words. ".repeat(16).strip();
  private static final String NEW = "sku,product_type,attribute_set_code,product_websites,name";
  private static final String LEVELS = "sku,source_code,quantity,status";

  /**
   * What the store has for the jobs to use.
   *
   * @param source an inventory source besides the default; empty if it has none
   */
  record Shop(
      String rootCategory,
      List<String> websites,
      List<String> views,
      String source,
      String currency) {}

  /**
   * One job.
   *
   * @param aim in times the speed of Magento's importer
   * @param type as Sluice calls the import
   * @param changed how many of a hundred rows change something
   * @param rows gives them for the products whose SKUs start so
   */
  record Job(
      String name,
      double aim,
      String type,
      boolean deletes,
      int changed,
      String header,
      Function<String, Stream<String>> rows) {

    /** As Magento's importer calls the import. */
    String entity() {
      return Map.of("product", "catalog_product", "stock", "stock_sources")
          .getOrDefault(type, type);
    }
  }

  private final Shop shop;
  private final int products;

  Jobs(Shop shop, int products) {
    this.shop = shop;
    this.products = products;
  }

  List<Job> all() {
    String full = NEW + ",categories,description,price,qty";
    return Stream.of(
            product("new products", 5, full, each((prefix, i) -> simple(prefix, i, 10))),
            new Job(
                "the full file, 1% changed",
                15,
                "product",
                false,
                1,
                full,
                each((prefix, i) -> simple(prefix, i, i % 100 == 0 ? 11 : 10))),
            product("prices", 55, "sku,price", cells(i -> "30")),
            product(
                "special prices",
                40,
                "sku,special_price,special_price_from_date,special_price_to_date",
                cells(i -> "20,2026-01-01,2036-01-01")),
            product("descriptions", 45, "sku,description", cells(i -> "Other words on " + i)),
            product(
                "translations",
                33,
                "sku,store_view_code,name,description",
                prefix ->
                    IntStream.range(0, products / shop.views().size())
                        .boxed()
                        .flatMap(
                            i ->
                                shop.views().stream()
                                    .map(
                                        view ->
                                            prefix + i + "," + view + "," + view + " " + prefix + i
                                                + "," + view + " " + WORDS))),
            product(
                "related products",
                20,
                "sku,related_skus",
                each(
                    (prefix, i) ->
                        prefix
                            + i
                            + ",\""
                            + prefix
                            + (i + 1) % products
                            + ","
                            + prefix
                            + (i + 2) % products
                            + '"')),
            product("another category", 33, "sku,categories", cells(i -> category("B", i))),
            new Job(
                "quantities, a tenth sold out",
                12,
                "stock",
                false,
                100,
                LEVELS,
                cells(i -> "default," + i % 10 + "," + Math.min(1, i % 10))),
            new Job(
                "quantities at a second source",
                2,
                "stock",
                false,
                100,
                LEVELS,
                shop.source().isEmpty()
                    ? prefix -> Stream.empty()
                    : cells(i -> shop.source() + ",7,1")),
            new Job(
                "tier prices",
                0.7,
                "advanced_pricing",
                false,
                100,
                "sku,tier_price_website,tier_price_customer_group,tier_price_qty,tier_price,tier_price_value_type",
                cells(i -> "All Websites [" + shop.currency() + "],ALL GROUPS,10,5,Fixed")),
            product(
                "new configurables",
                7,
                NEW
                    + ",price,visibility,qty,is_in_stock,additional_attributes,configurable_variations",
                prefix -> fifth().flatMap(i -> family(prefix + "F" + i))),
            product(
                "new grouped products",
                5,
                NEW + ",is_in_stock,associated_skus",
                prefix ->
                    fifth()
                        .map(
                            i ->
                                head(prefix + "G" + i, "grouped")
                                    + ",1,"
                                    + parts(prefix, i, "%s=1", ","))),
            product(
                "new bundles",
                5,
                NEW
                    + ",is_in_stock,bundle_price_type,bundle_sku_type,bundle_weight_type,bundle_price_view,bundle_shipment_type,bundle_values",
                prefix ->
                    fifth()
                        .map(
                            i ->
                                head(prefix + "B" + i, "bundle")
                                    + ",1,dynamic,dynamic,dynamic,Price range,together,"
                                    + parts(
                                        prefix,
                                        i,
                                        "name=Part,type=select,required=1,sku=%s,default_qty=1",
                                        "|"))),
            product(
                "custom options",
                25,
                "sku,custom_options",
                cells(
                    i ->
                        "\"name=Engraving,type=field,required=0,price=5,price_type=fixed,max_characters=20\"")),
            new Job("deletes", 0.5, "product", true, 100, "sku", each((prefix, i) -> prefix + i)))
        .toList();
  }

  String category(String kind, int number) {
    return shop.rootCategory() + "/Bench " + kind + number % CATEGORIES;
  }

  private static Job product(
      String name, double aim, String header, Function<String, Stream<String>> rows) {
    return new Job(name, aim, "product", false, 100, header, rows);
  }

  private Function<String, Stream<String>> each(BiFunction<String, Integer, String> row) {
    return prefix -> IntStream.range(0, products).mapToObj(i -> row.apply(prefix, i));
  }

  /** Rows of a SKU and these cells. */
  private Function<String, Stream<String>> cells(IntFunction<String> cells) {
    return each((prefix, i) -> prefix + i + "," + cells.apply(i));
  }

  private Stream<Integer> fifth() {
    return IntStream.range(0, products / 5).boxed();
  }

  private String head(String sku, String type) {
    return sku + "," + type + ",Default,\"" + String.join(",", shop.websites()) + "\",Item " + sku;
  }

  private String simple(String prefix, int number, int price) {
    return head(prefix + number, "simple")
        + ","
        + category("A", number)
        + ","
        + WORDS
        + ","
        + price
        + ",100";
  }

  private Stream<String> family(String sku) {
    String variations =
        SIZES.stream()
            .map(size -> "sku=" + sku + "-" + size + "," + SIZE + "=" + size)
            .collect(joining("|", "\"", "\""));
    return Stream.concat(
        SIZES.stream()
            .map(
                size ->
                    head(sku + "-" + size, "simple")
                        + ",20,Not Visible Individually,5,1,"
                        + SIZE
                        + "="
                        + size
                        + ","),
        Stream.of(head(sku, "configurable") + ",20,\"Catalog, Search\",,1,," + variations));
  }

  private static String parts(String prefix, int number, String pattern, String separator) {
    return IntStream.range(3 * number, 3 * number + 3)
        .mapToObj(i -> pattern.replace("%s", prefix + i))
        .collect(joining(separator, "\"", "\""));
  }
}
