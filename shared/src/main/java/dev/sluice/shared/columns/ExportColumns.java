package dev.sluice.shared.columns;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.item.CustomerGroupItem;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.RedirectItem;
import dev.sluice.shared.item.ShipmentItem;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.stores.ExportWanted;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The columns of one type's export, and which of them a file needs so that it imports safely. */
public final class ExportColumns {
  public static final String VIEW = "store_view_code";
  public static final String IMAGE_LABELS = "additional_image_labels";
  public static final String HIDDEN_IMAGES = "hide_from_product_page";

  /** The fields of a stock item, as the store names them. */
  public static final List<String> STOCK_FIELDS =
      Stream.concat(
              Stream.of("qty", "is_in_stock", "is_qty_decimal"),
              new TreeMap<>(ProductColumns.STOCK_SWITCHES)
                  .entrySet().stream().flatMap(pair -> Stream.of(pair.getKey(), pair.getValue())))
          .toList();

  public static final List<String> IMAGES =
      Stream.concat(
              ProductColumns.ROLES.stream().map(ProductColumns::of),
              Stream.of(ProductColumns.IMAGES, IMAGE_LABELS, HIDDEN_IMAGES))
          .toList();

  private static final List<String> TIERS =
      List.of(
          "sku",
          "tier_price_website",
          "tier_price_customer_group",
          "tier_price_qty",
          "tier_price",
          "tier_price_value_type");

  /** Each column that would mean something else without another. */
  private static final Map<String, String> COMPANIONS = companions();

  private final ExportWanted.Type type;
  private final StoreSchema schema;

  public ExportColumns(ExportWanted.Type type, StoreSchema schema) {
    this.type = type;
    this.schema = schema;
  }

  private static Map<String, String> companions() {
    Map<String, String> all =
        new HashMap<>(
            Map.of(
                "qty",
                "is_in_stock",
                "quantity",
                "status",
                "region",
                "country_id",
                IMAGE_LABELS,
                ProductColumns.IMAGES,
                ProductList.VARIANT_LABELS.column(),
                ProductList.VARIANTS.column()));
    ProductColumns.STOCK_SWITCHES.forEach(
        (setting, follows) -> all.put(ProductColumns.of(setting), follows));
    return all;
  }

  /** The attributes of products that have a column each. */
  public static List<Attribute> attributes(StoreSchema schema) {
    return schema.products().attributes().values().stream()
        .filter(ProductColumns::portable)
        .sorted(comparingInt(Attribute::id))
        .toList();
  }

  public List<String> all() {
    return switch (type) {
      case PRODUCT ->
          Stream.of(
                  Stream.of(
                      "sku",
                      VIEW,
                      ProductColumns.SET,
                      ProductColumns.TYPE,
                      ProductColumns.CATEGORIES,
                      ProductColumns.own(ProductColumns.POSITIONS, schema.products()),
                      ProductColumns.WEBSITES),
                  attributes(schema).stream().map(Attribute::code).map(ProductColumns::of),
                  STOCK_FIELDS.stream().map(ProductColumns::of),
                  IMAGES.stream(),
                  Stream.of(ProductColumns.own(ProductColumns.VIDEOS, schema.products())),
                  Arrays.stream(ProductList.values()).map(ProductList::column))
              .flatMap(names -> names)
              .toList();
      case STOCK -> List.of("source_code", "sku", "status", "quantity");
      case ADVANCED_PRICING -> TIERS;
      case CATEGORY -> CategoryColumns.exported(schema);
      case ATTRIBUTE -> AttributeColumns.exported(schema);
      case CUSTOMER -> offered(schema.customers().attributes().keySet(), "_website", "_store");
      case CUSTOMER_ADDRESS ->
          offered(
              schema.customers().addressAttributes().keySet(),
              "_email",
              "_website",
              "_entity_id",
              "_address_default_billing_",
              "_address_default_shipping_");
      case CUSTOMER_GROUP -> CustomerGroupItem.COLUMNS;
      case ORDER -> OrderColumns.ALL;
      case SHIPMENT -> ShipmentItem.EXPORTED;
      case URL_REWRITE -> RedirectItem.COLUMNS;
    };
  }

  /** Those that an import would take, but for the secrets. */
  private List<String> offered(Set<String> attributes, String... more) {
    return new ColumnGuide(type.importType(), schema)
        .targets(Stream.concat(attributes.stream(), Arrays.stream(more)).toList()).stream()
            .map(Target::code)
            .filter(column -> !Secrets.of(List.of(column)).any())
            .toList();
  }

  /** Those that every file has. A tier's amount means nothing without all that goes with it. */
  public List<String> keys() {
    return switch (type) {
      case PRODUCT -> List.of("sku");
      case STOCK -> List.of("source_code", "sku");
      case ADVANCED_PRICING -> TIERS;
      case CATEGORY -> CategoryColumns.KEYS;
      case ATTRIBUTE -> AttributeColumns.KEYS;
      case CUSTOMER -> List.of("email", "_website");
      case CUSTOMER_ADDRESS -> List.of("_email", "_website", "_entity_id");
      case CUSTOMER_GROUP -> List.of(CustomerGroupItem.CODE);
      case ORDER ->
          List.of(
              OrderColumns.NUMBER,
              OrderColumns.CURRENCY,
              OrderColumns.SHIPPING,
              OrderColumns.SHIPPING_TAX,
              OrderColumns.SHIPPING_DISCOUNT,
              "sku",
              "qty",
              "price",
              "row_total",
              "tax_amount",
              "discount_amount");
      case SHIPMENT -> List.of(ShipmentItem.ORDER, ShipmentItem.TRACKING, "sku", "qty");
      case URL_REWRITE -> List.of(RedirectItem.PATH, VIEW, RedirectItem.TARGET);
    };
  }

  /** Some columns in their order, after the keys that they lack, and each with its companion. */
  public List<String> completed(List<String> chosen) {
    Set<String> all = new LinkedHashSet<>(keys());
    if (hasViewRows(chosen)) {
      all.add(VIEW);
    }
    chosen.forEach(all::remove);
    List<String> offered = all();
    for (String column : chosen) {
      all.add(column);
      Optional.ofNullable(COMPANIONS.get(column))
          .filter(other -> offered.contains(other) && !chosen.contains(other))
          .ifPresent(all::add);
    }
    return List.copyOf(all);
  }

  /** Whether a store view can have a value of its own in one of some columns. */
  public boolean hasViewRows(List<String> columns) {
    return type == ExportWanted.Type.PRODUCT
        && (columns.contains(ProductList.OPTIONS.column())
            || attributes(schema).stream()
                .anyMatch(
                    attribute ->
                        attribute.scope() != Attribute.Scope.GLOBAL
                            && columns.contains(ProductColumns.of(attribute.code()))));
  }
}
