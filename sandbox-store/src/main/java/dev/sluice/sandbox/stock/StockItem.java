package dev.sluice.sandbox.stock;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A product's quantity and stock settings.
 *
 * @param settings only those that were ever sent
 * @param lowSince the time of the last save, if that found the quantity low
 * @param forcedOut whether the store itself put the product out of stock
 */
record StockItem(
    @Nullable BigDecimal qty,
    boolean inStock,
    JsonObject settings,
    @Nullable String lowSince,
    boolean forcedOut) {
  /** A setting that reads as the store's own while its {@code use_config} flag is on. */
  private record Inherited(String name, String flag, Object storeValue) {}

  private static final Holding<StockItem> HELD = new Holding<>("stock");
  private static final JsonObject NO_SETTINGS = new JsonObject(Map.of());
  private static final List<Inherited> INHERITED =
      List.of(
          new Inherited("min_qty", "use_config_min_qty", 0),
          new Inherited("min_sale_qty", "use_config_min_sale_qty", 1),
          new Inherited("max_sale_qty", "use_config_max_sale_qty", 10000),
          new Inherited("backorders", "use_config_backorders", 0),
          new Inherited("notify_stock_qty", "use_config_notify_stock_qty", 1),
          new Inherited("qty_increments", "use_config_qty_increments", 0),
          new Inherited("enable_qty_increments", "use_config_enable_qty_inc", false),
          new Inherited("manage_stock", "use_config_manage_stock", true));

  static StockItem of(Product product) {
    List<StockItem> held = product.get(HELD);
    return held.isEmpty()
        ? new StockItem(
            product.isComposite() ? BigDecimal.ZERO : null, false, NO_SETTINGS, null, false)
        : held.get(0);
  }

  static Shape shape() {
    return Shape.of("CatalogInventory", "StockItem")
        .integer(
            "item_id",
            "product_id",
            "stock_id",
            "use_config_min_sale_qty",
            "backorders",
            "stock_status_changed_auto")
        .decimal(
            "qty", "min_qty", "min_sale_qty", "max_sale_qty", "notify_stock_qty", "qty_increments")
        .flag(
            "is_in_stock",
            "is_qty_decimal",
            "show_default_notification_message",
            "use_config_min_qty",
            "use_config_max_sale_qty",
            "use_config_backorders",
            "use_config_notify_stock_qty",
            "use_config_qty_increments",
            "use_config_enable_qty_inc",
            "enable_qty_increments",
            "use_config_manage_stock",
            "manage_stock",
            "is_decimal_divided")
        .text("low_stock_date");
  }

  void storeIn(Product product) {
    product.put(HELD, List.of(this));
  }

  /** A new product's stock is taken as sent, even if it is in stock with no quantity. */
  StockItem created(JsonObject sent, boolean composite) {
    StockItem checked = saved(sent, composite);
    return new StockItem(
        checked.qty, Members.flag(sent, "is_in_stock"), checked.settings, null, false);
  }

  StockItem saved(JsonObject sent, boolean composite) {
    JsonObject merged =
        settings.copy().mergeIn(Members.pick(sent, sent.fieldNames().toArray(String[]::new)));
    boolean wanted = Members.has(sent, "is_in_stock") ? sent.getBoolean("is_in_stock") : inStock;
    if (composite) {
      return new StockItem(
          BigDecimal.ZERO, wanted, merged, null, forcedOut && !Members.has(sent, "is_in_stock"));
    }
    BigDecimal newQty = Members.decimal(sent, "qty").orElse(qty);
    JsonObject effective = effective(merged);
    boolean out = runsOut(newQty, effective);
    boolean low =
        requireNonNullElse(newQty, BigDecimal.ZERO)
                .compareTo(Scalars.decimal(effective.getValue("notify_stock_qty")))
            < 0;
    return new StockItem(newQty, wanted && !out, merged, low ? Columns.now() : null, out);
  }

  /** As the store sets it for a product that is made of others. */
  StockItem followingParts(boolean any) {
    return new StockItem(qty, any, settings, lowSince, !any);
  }

  StockItem following(SourceItem item) {
    return new StockItem(
        item.quantity(),
        item.status() == 1 && !runsOut(item.quantity(), effective(settings)),
        settings,
        lowSince,
        forcedOut);
  }

  JsonObject json(Product product) {
    return JsonObject.of(
            "item_id",
            product.id(),
            "product_id",
            product.id(),
            "stock_id",
            1,
            "qty",
            qty == null ? null : Scalars.json(qty),
            "is_in_stock",
            inStock,
            "is_qty_decimal",
            Members.flag(settings, "is_qty_decimal"),
            "show_default_notification_message",
            false)
        .mergeIn(effective(settings))
        .put("low_stock_date", lowSince)
        .put("is_decimal_divided", Members.flag(settings, "is_decimal_divided"))
        .put("stock_status_changed_auto", forcedOut ? 1 : 0);
  }

  private static boolean runsOut(@Nullable BigDecimal qty, JsonObject effective) {
    return effective.getBoolean("manage_stock")
        && (qty == null
            || (effective.getInteger("backorders") == 0
                && qty.compareTo(Scalars.decimal(effective.getValue("min_qty"))) <= 0));
  }

  private static JsonObject effective(JsonObject settings) {
    var effective = new JsonObject();
    for (Inherited setting : INHERITED) {
      boolean inherits =
          !settings.containsKey(setting.flag()) || Members.flag(settings, setting.flag());
      effective
          .put(setting.flag(), inherits)
          .put(
              setting.name(),
              inherits
                  ? setting.storeValue()
                  : settings.getValue(setting.name(), setting.storeValue()));
    }
    if (!effective.getBoolean("enable_qty_increments")) {
      effective.put("qty_increments", 0);
    }
    // The one flag that Magento's interface declares as a number.
    return effective.put(
        "use_config_min_sale_qty", effective.getBoolean("use_config_min_sale_qty") ? 1 : 0);
  }
}
