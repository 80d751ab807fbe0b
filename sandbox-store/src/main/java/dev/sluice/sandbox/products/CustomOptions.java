package dev.sluice.sandbox.products;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.CustomAttributes;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that a shopper fills in or picks, such as gift wrap. */
public final class CustomOptions implements Part {
  /** A store view's own title, for "option 1", "value 1" or "bundle 1". */
  private record Title(int storeId, String key, String text) {}

  private static final Holding<Title> TITLES = new Holding<>("option titles");
  private static final Holding<JsonObject> OPTIONS = new Holding<>("options");
  private static final Set<String> WITH_VALUES =
      Set.of("drop_down", "radio", "checkbox", "multiple");
  private static final Set<String> WITH_PRICE =
      Set.of("field", "area", "file", "date", "date_time", "time");

  private final Ids optionIds = new Ids();
  private final Ids valueIds = new Ids();

  @Override
  public void declare(Shape product, Shape extension) {
    Shape value =
        Shape.of("Catalog", "ProductCustomOptionValues")
            .text("title", "price_type", "sku")
            .integer("sort_order", "option_type_id")
            .decimal("price");
    product.list(
        "options",
        Shape.of("Catalog", "ProductCustomOption")
            .text("product_sku", "title", "type", "price_type", "sku", "file_extension")
            .integer("option_id", "sort_order", "max_characters", "image_size_x", "image_size_y")
            .flag("is_require")
            .decimal("price")
            .list("values", value));
  }

  @Override
  public void save(Save save) {
    if (Members.has(save.sent(), "options")) {
      List<JsonObject> old = save.draft().get(OPTIONS);
      save.draft()
          .put(
              OPTIONS,
              sorted(
                  Members.objects(save.sent(), "options").stream().map(sent -> option(sent, old))));
    }
    // A store view's save makes each title that the view shows its own.
    if (save.storeId() != 0 && !save.request().byModule()) {
      JsonObject own = titles(save.draft(), save.storeId());
      entries(save.draft())
          .filter(entry -> !own.containsKey(key(entry)))
          .forEach(
              entry ->
                  translate(save.draft(), save.storeId(), key(entry), entry.getString("title")));
    }
  }

  static boolean anyRequired(Product product) {
    return product.get(OPTIONS).stream().anyMatch(option -> option.getBoolean("is_require"));
  }

  private static Stream<JsonObject> entries(Product product) {
    return product.get(OPTIONS).stream()
        .flatMap(
            option -> Stream.concat(Stream.of(option), Members.objects(option, "values").stream()));
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    List<JsonObject> options = product.get(OPTIONS);
    boolean required = anyRequired(product);
    json.put(
        "options",
        Members.array(
            options.stream()
                .map(
                    option ->
                        JsonObject.of("product_sku", product.sku)
                            .mergeIn(translated(option, titles(product, storeId))))));
    json.getJsonArray("custom_attributes")
        .add(CustomAttributes.pair("required_options", required ? "1" : "0"))
        .add(CustomAttributes.pair("has_options", options.isEmpty() ? "0" : "1"));
  }

  /** A store view's own titles of the options and values that the product has. */
  public static JsonObject titles(Product product, int storeId) {
    Set<String> keys = entries(product).map(CustomOptions::key).collect(toSet());
    var titles = new JsonObject();
    product.get(TITLES).stream()
        .filter(
            title ->
                title.storeId() == storeId
                    && (keys.contains(title.key()) || title.key().startsWith("bundle ")))
        .forEach(title -> titles.put(title.key(), title.text()));
    return titles;
  }

  /** With null the store view follows the default. */
  public static void translate(Product product, int storeId, String key, @Nullable String text) {
    product.put(
        TITLES,
        Stream.concat(
                product.get(TITLES).stream()
                    .filter(title -> title.storeId() != storeId || !title.key().equals(key)),
                Stream.ofNullable(text).map(own -> new Title(storeId, key, own)))
            .toList());
  }

  private static JsonObject translated(JsonObject entry, JsonObject titles) {
    JsonObject shown =
        entry.copy().put("title", titles.getString(key(entry), entry.getString("title")));
    return entry.containsKey("values")
        ? shown.put(
            "values",
            Members.array(
                Members.objects(entry, "values").stream().map(value -> translated(value, titles))))
        : shown;
  }

  private static String key(JsonObject entry) {
    return entry.containsKey("option_type_id")
        ? "value " + entry.getValue("option_type_id")
        : "option " + entry.getValue("option_id");
  }

  private JsonObject option(JsonObject sent, List<JsonObject> old) {
    if (Members.text(sent, "product_sku").isEmpty()) {
      throw Refusal.bad("The ProductSku is empty. Set the ProductSku and try again.");
    }
    String type = Members.text(sent, "type");
    List<JsonObject> values = Members.objects(sent, "values");
    boolean valid =
        WITH_VALUES.contains(type)
            ? !values.isEmpty()
                && values.stream()
                    .allMatch(
                        value -> Members.has(value, "price") == Members.has(value, "price_type"))
            : WITH_PRICE.contains(type)
                && Members.has(sent, "price")
                && Members.has(sent, "price_type");
    if (!valid || Members.text(sent, "title").isEmpty()) {
      throw Refusal.bad("Invalid option value");
    }
    var option =
        JsonObject.of(
            "option_id",
            optionIds.keepOrNext(sent, "option_id", old),
            "title",
            Columns.varchar(sent.getString("title")),
            "type",
            type,
            "sort_order",
            Members.integer(sent, "sort_order", 0),
            "is_require",
            Members.flag(sent, "is_require"));
    option.mergeIn(
        Members.pick(
            sent, "sku", "file_extension", "max_characters", "image_size_x", "image_size_y"));
    if (Members.has(option, "file_extension")) {
      option.put(
          "file_extension",
          Arrays.stream(
                  option.getString("file_extension").toLowerCase(Locale.ROOT).split("[^a-z0-9]+"))
              .filter(ending -> !ending.isEmpty())
              .distinct()
              .collect(joining(", ")));
    }
    if (WITH_PRICE.contains(type)) {
      return option.mergeIn(Members.pick(sent, "price", "price_type"));
    }
    List<JsonObject> oldValues =
        old.stream().flatMap(one -> Members.objects(one, "values").stream()).toList();
    return option.put(
        "values",
        Members.array(sorted(values.stream().map(value -> value(value, oldValues))).stream()));
  }

  private JsonObject value(JsonObject sent, List<JsonObject> old) {
    return JsonObject.of("sort_order", 0, "price", null, "price_type", null)
        .mergeIn(Members.pick(sent, "title", "sort_order", "price", "price_type", "sku"))
        .put("option_type_id", valueIds.keepOrNext(sent, "option_type_id", old));
  }

  private static List<JsonObject> sorted(Stream<JsonObject> entries) {
    return entries
        .sorted(
            Comparator.<JsonObject>comparingInt(entry -> entry.getInteger("sort_order"))
                .thenComparing(entry -> Members.text(entry, "title")))
        .toList();
  }
}
