package dev.sluice.shared.item;

import static java.util.stream.Collectors.toSet;

import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of Magento's product files whose names differ from the store's own for the value. */
public final class ProductColumns {
  public static final String TYPE = "product_type";
  public static final String SET = "attribute_set_code";
  public static final String WEBSITES = "product_websites";
  public static final String CATEGORIES = "categories";
  public static final String POSITIONS = "categories_position";
  public static final String NEW_SKU = "new_sku";
  public static final String VIDEOS = "videos";
  public static final String VIDEO_URL = "video_url";
  public static final String VIDEO_IMAGE = "video_image";
  public static final String IMAGES = "additional_images";

  public static final String SALE_FROM = "special_from_date";
  public static final String SALE_TO = "special_to_date";

  public static final List<String> TYPES =
      List.of("simple", "virtual", "configurable", "grouped", "bundle", "downloadable");

  /** The visibility of a product that has no page of its own. */
  public static final String NOT_VISIBLE = "1";

  /** The image roles, in the order in which their images enter a gallery. */
  public static final List<String> ROLES =
      List.of("image", "small_image", "thumbnail", "swatch_image");

  /** Starts a column that speaks of the configurable of a row's group. */
  public static final String PARENT = "parent_";

  /** The roles that one main image can fill. */
  public static final List<String> MAIN_ROLES = ROLES.subList(0, 3);

  /** The attributes that hold the label of a role's image, by role. */
  public static final Map<String, String> ROLE_LABELS =
      ROLES.stream().collect(Collectors.toUnmodifiableMap(role -> role, role -> role + "_label"));

  /**
   * Starts the field of a bundle option that holds its title in the store view whose code follows.
   */
  public static final String VIEW_TITLE = "name_";

  /** Each stock setting, and the switch that makes it follow the store's configuration. */
  public static final Map<String, String> STOCK_SWITCHES =
      Map.of(
          "min_qty",
          "use_config_min_qty",
          "backorders",
          "use_config_backorders",
          "min_sale_qty",
          "use_config_min_sale_qty",
          "max_sale_qty",
          "use_config_max_sale_qty",
          "notify_stock_qty",
          "use_config_notify_stock_qty",
          "manage_stock",
          "use_config_manage_stock",
          "qty_increments",
          "use_config_qty_increments",
          "enable_qty_increments",
          "use_config_enable_qty_inc");

  /** The stock fields that hold numbers. The others are yes or no. */
  public static final Set<String> STOCK_NUMBERS =
      Set.of(
          "qty",
          "min_qty",
          "backorders",
          "min_sale_qty",
          "max_sale_qty",
          "notify_stock_qty",
          "qty_increments");

  private static final Map<String, String> COLUMNS =
      Map.ofEntries(
          Map.entry("status", "product_online"),
          Map.entry("tax_class_id", "tax_class_name"),
          Map.entry("meta_keyword", "meta_keywords"),
          Map.entry("special_from_date", "special_price_from_date"),
          Map.entry("special_to_date", "special_price_to_date"),
          Map.entry("news_from_date", "new_from_date"),
          Map.entry("news_to_date", "new_to_date"),
          Map.entry("options_container", "display_product_options_in"),
          Map.entry("minimal_price", "map_price"),
          Map.entry("msrp", "msrp_price"),
          Map.entry("price_type", "bundle_price_type"),
          Map.entry("sku_type", "bundle_sku_type"),
          Map.entry("price_view", "bundle_price_view"),
          Map.entry("weight_type", "bundle_weight_type"),
          Map.entry("shipment_type", "bundle_shipment_type"),
          Map.entry("image", "base_image"),
          Map.entry("thumbnail", "thumbnail_image"),
          Map.entry("image_label", "base_image_label"),
          Map.entry("thumbnail_label", "thumbnail_image_label"),
          Map.entry("min_qty", "out_of_stock_qty"),
          Map.entry("backorders", "allow_backorders"),
          Map.entry("min_sale_qty", "min_cart_qty"),
          Map.entry("max_sale_qty", "max_cart_qty"),
          Map.entry("notify_stock_qty", "notify_on_stock_below"));

  /** In exports, but worked out by the store or without effect in it. */
  public static final Set<String> IGNORED =
      Set.of(
          "created_at",
          "updated_at",
          "has_options",
          "required_options",
          "url_path",
          "quantity_and_stock_status",
          "links_exist",
          "map_enabled",
          "map_price",
          "minimal_price",
          "configurable_variation_prices",
          "old_id");

  /** Attributes that hold no plain value, and have columns or import types of their own. */
  private static final Set<String> APART =
      Stream.concat(
              Stream.of("sku", "category_ids", "media_gallery", "gallery", "tier_price"),
              Stream.concat(ROLES.stream(), ROLE_LABELS.values().stream()))
          .collect(toSet());

  private ProductColumns() {}

  /** Whether an attribute's value is simply that of its column. */
  public static boolean plain(String code) {
    return !IGNORED.contains(code) && !APART.contains(code);
  }

  /** Whether an attribute's stored value can be given back to the store as it is. */
  public static boolean portable(Attribute attribute) {
    return plain(attribute.code())
        && !attribute.input().equals("media_image")
        && !attribute.code().startsWith("custom_layout_update");
  }

  /**
   * The name of a column of Sluice's own. It yields to an attribute of the shop's with that code.
   */
  public static String own(String column, StoreSchema.Catalog catalog) {
    return catalog.attributes().containsKey(column) ? "_" + column : column;
  }

  /** The column for an attribute, an image role or a stock field. */
  public static String of(String code) {
    return COLUMNS.getOrDefault(code, code);
  }
}
