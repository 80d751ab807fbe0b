package dev.sluice.sandbox.engine;

import static java.util.stream.Collectors.toSet;

import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.composites.Variants;
import dev.sluice.sandbox.media.Gallery;
import dev.sluice.sandbox.products.CustomOptions;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.stock.StockItems;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Products as the module reads them: with nothing but the parts that are asked for. */
record ModuleReads(
    StoreCalls store,
    Products products,
    Attributes attributes,
    Gallery gallery,
    Variants variants,
    boolean inventory) {
  private static final int HOLDERS_PAGE = 20_000;
  private static final String EXTENSION = "extension_attributes";
  private static final List<String> USUAL =
      List.of("values", "websites", "categories", "gallery", "variants", "stock");
  private static final List<String> OWN_FIELDS =
      List.of("name", "price", "status", "visibility", "weight");

  /** The keys of each part, on a product or among its extension attributes. */
  private static final Map<String, List<String>> KEYS =
      Map.of(
          "websites",
          List.of("website_ids"),
          "categories",
          List.of("category_links"),
          "gallery",
          List.of("media_gallery_entries"),
          "links",
          List.of("product_links"),
          "options",
          List.of("options"),
          "bundle",
          List.of("bundle_product_options"),
          "downloads",
          List.of("downloadable_product_links", "downloadable_product_samples"),
          "variants",
          List.of("configurable_product_links", "configurable_product_options"),
          "stock",
          List.of("stock_item"),
          "tier_prices",
          List.of("tier_prices"));

  Stream<JsonObject> products(JsonObject question) {
    Stream<Product> found;
    if (question.containsKey("after")) {
      found =
          products
              .all()
              .filter(product -> product.id() > question.getInteger("after"))
              .limit(question.getInteger("limit"));
    } else if (question.containsKey("ids")) {
      found =
          Members.list(question, "ids", Scalars::integer).stream()
              .flatMap(id -> products.find(id).stream());
    } else if (question.containsKey("parents_of")) {
      found =
          Members.list(question, "parents_of", Scalars::integer).stream()
              .flatMap(variants::parents);
    } else if (question.containsKey("url_keys")) {
      found =
          Members.list(question, "url_keys", Scalars::text).stream()
              .flatMap(key -> store.where(0, "products", "url_key", key).stream())
              .map(json -> products.get(json.getString("sku")));
    } else {
      found =
          Members.list(question, "skus", Scalars::text).stream()
              .flatMap(sku -> products.find(sku).stream());
    }
    return found.distinct().map(product -> product(product, question));
  }

  JsonObject product(Product product, JsonObject question) {
    List<String> parts =
        question.containsKey("parts") ? Members.list(question, "parts", Scalars::text) : USUAL;
    List<String> codes = Members.list(question, "attributes", Scalars::text);
    Predicate<String> wanted = code -> parts.contains("values") || codes.contains(code);
    JsonObject whole = store.product(product.sku(), 0);
    JsonObject more = new JsonObject();
    JsonObject json =
        Members.pick(whole, "id", "sku", "type_id", "attribute_set_id")
            .put(EXTENSION, more)
            .mergeIn(Members.pick(whole, OWN_FIELDS.stream().filter(wanted).toArray(String[]::new)))
            .put(
                "custom_attributes",
                Members.array(
                    Members.objects(whole, "custom_attributes").stream()
                        .filter(value -> wanted.test(value.getString("attribute_code")))));
    for (String part :
        parts.contains("levels") && (product.isComposite() || !inventory)
            ? Stream.concat(parts.stream(), Stream.of("stock")).toList()
            : parts) {
      String[] keys = KEYS.getOrDefault(part, List.of()).toArray(String[]::new);
      json.mergeIn(Members.pick(whole, keys));
      more.mergeIn(Members.pick(Part.extension(whole), keys));
    }
    if (more.containsKey("stock_item")) {
      more.getJsonObject("stock_item").put("qty_increments", StockItems.increments(product));
    }
    if (parts.contains("levels") && !product.isComposite()) {
      json.put("source_items", Members.array(levels(product).stream()));
    }
    if (parts.contains("tiers")) {
      json.put(
          "tiers",
          store.post(
              "products/tier-prices-information",
              JsonObject.of("skus", JsonArray.of(product.sku()))));
    }
    return json.put(
        "views",
        Members.array(
            Members.list(question, "views", Scalars::integer).stream()
                .map(view -> view(product, view, parts, wanted))));
  }

  List<JsonObject> levels(Product product) {
    if (inventory) {
      return store.where(0, "inventory/source-items", "sku", product.sku());
    }
    JsonObject item = Members.object(Part.extension(store.product(product.sku(), 0)), "stock_item");
    return List.of(
        JsonObject.of(
            "source_code",
            "default",
            "quantity",
            Members.decimal(item, "qty").orElse(BigDecimal.ZERO),
            "status",
            Members.flag(item, "is_in_stock") ? 1 : 0));
  }

  Stream<JsonObject> urlOwners(JsonObject question) {
    return Members.list(question, "keys", Scalars::text).stream()
        .flatMap(
            key ->
                store.where(question.getInteger("store_id"), "products", "url_key", key).stream()
                    .map(
                        product ->
                            JsonObject.of(
                                "key",
                                key,
                                "name",
                                product.getString("sku"),
                                "visible",
                                product.getInteger("visibility") != 1,
                                "websites",
                                Part.extension(product).getValue("website_ids"))))
        .filter(owner -> owner.getBoolean("visible") || Members.flag(question, "hidden"));
  }

  /** A product's id stands for the place of its value. */
  Stream<JsonArray> holders(JsonObject question) {
    String code = attributes.get(question.getString("attribute")).code();
    Set<String> values =
        Members.list(question, "values", Scalars::text).stream().map(Columns::key).collect(toSet());
    boolean paged = !question.containsKey("values");
    return products
        .all()
        .filter(product -> !paged || product.id() > question.getInteger("after", 0))
        .flatMap(
            product ->
                Stream.ofNullable(product.values().get(code, 0))
                    .filter(value -> paged ? !value.isEmpty() : values.contains(Columns.key(value)))
                    .map(value -> JsonArray.of(product.sku(), value, product.id())))
        .limit(paged ? HOLDERS_PAGE : Long.MAX_VALUE);
  }

  Stream<JsonObject> imageHashes(JsonObject question) {
    return Members.list(question, "files", Scalars::text).stream()
        .flatMap(
            file ->
                gallery
                    .file(file)
                    .map(
                        image ->
                            JsonObject.of("file", file, "sha256", sha256(image.bytes().getBytes())))
                    .stream());
  }

  private JsonObject view(
      Product product, int storeId, List<String> parts, Predicate<String> wanted) {
    JsonObject values = new JsonObject();
    attributes
        .all()
        .filter(attribute -> !attribute.isGlobal() && wanted.test(attribute.code()))
        .forEach(
            attribute ->
                Optional.ofNullable(product.values().own(attribute.code(), storeId))
                    .ifPresent(text -> values.put(attribute.code(), text)));
    JsonObject view = JsonObject.of("store_id", storeId, "values", values);
    if (parts.contains("gallery")) {
      view.mergeIn(Members.pick(store.product(product.sku(), storeId), "media_gallery_entries"));
    }
    return parts.contains("options") || parts.contains("bundle")
        ? view.put("option_titles", CustomOptions.titles(product, storeId))
        : view;
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
