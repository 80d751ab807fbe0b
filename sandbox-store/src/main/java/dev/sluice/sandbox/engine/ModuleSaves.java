package dev.sluice.sandbox.engine;

import static java.util.Comparator.comparing;

import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.prices.ProductTiers;
import dev.sluice.sandbox.products.CustomOptions;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A product as the module writes it: by the store's own save, less the habits of that. */
record ModuleSaves(StoreCalls store, Products products, Attributes attributes, ModuleReads reads) {
  private static final String SALE_START = "special_from_date";
  private static final List<String> OWN_KEYS =
      List.of("store_id", "source_items", "tiers", "option_titles");
  private static final List<String> ROLES =
      Stream.of("image", "small_image", "thumbnail", "swatch_image")
          .flatMap(role -> Stream.of(role, role + "_label"))
          .toList();

  /** Throws the store's Refusal. */
  void write(JsonObject body) {
    String sku = body.getString("sku");
    if (Members.flag(body, "delete")) {
      products
          .find(sku)
          .ifPresent(
              product ->
                  store
                      .routes()
                      .call(0, "DELETE", List.of("products", sku), Map.of(), new JsonObject()));
      return;
    }
    JsonObject product = body.copy();
    OWN_KEYS.forEach(product::remove);
    int storeId = Members.integer(body, "store_id", 0);
    if (product.size() > 1) {
      save(product, storeId);
    }
    Members.object(body, "option_titles")
        .forEach(
            title ->
                CustomOptions.translate(
                    products.get(sku), storeId, title.getKey(), (String) title.getValue()));
    Members.objects(body, "source_items").forEach(item -> level(sku, item));
    Members.objects(body, "tiers").stream()
        .sorted(comparing(tier -> !Members.flag(tier, "delete")))
        .forEach(tier -> tier(sku, tier));
  }

  /** The attribute whose value the store's database cannot hold, if the body has one. */
  static Optional<String> unstorable(JsonObject body) {
    return Stream.concat(
            Stream.of(JsonObject.of("attribute_code", "name", "value", body.getValue("name"))),
            Members.objects(body, "custom_attributes").stream())
        .filter(
            value ->
                String.valueOf(value.getValue("value"))
                    .chars()
                    .anyMatch(c -> Character.isSurrogate((char) c)))
        .map(value -> value.getString("attribute_code"))
        .findFirst();
  }

  private void save(JsonObject body, int storeId) {
    String sku = body.getString("sku");
    Optional<Product> old = products.find(sku);
    Values before = old.map(Product::values).orElse(Values.NONE);
    Optional<JsonObject> level =
        old.filter(product -> !product.isComposite())
            .flatMap(
                product ->
                    reads.levels(product).stream()
                        .filter(item -> item.getString("source_code").equals("default"))
                        .findFirst());
    Optional<JsonObject> start =
        Members.objects(body, "custom_attributes").stream()
            .filter(value -> value.getString("attribute_code").equals(SALE_START))
            .findFirst();
    store
        .routes()
        .call(storeId, "POST", List.of("products"), Map.of(), JsonObject.of("product", body));
    Product product = products.get(sku);
    Values values = product.values();
    // No sale gets a start date by itself, and no store view a copy of a default.
    if (start.filter(value -> Members.has(value, "value")).isEmpty()) {
      values =
          values.with(
              SALE_START,
              attributes.get(SALE_START).reach(storeId),
              start.isPresent() ? null : before.own(SALE_START, storeId));
    }
    for (String code : storeId == 0 ? List.<String>of() : ROLES) {
      if (Members.objects(body, "custom_attributes").stream()
              .noneMatch(value -> value.getString("attribute_code").equals(code))
          && Objects.equals(values.own(code, storeId), values.own(code, 0))
          && !Objects.equals(values.own(code, storeId), before.own(code, storeId))) {
        values = values.with(code, storeId, null);
      }
    }
    product.values(values);
    if (reads.inventory()
        && !product.isComposite()
        && !Members.object(Part.extension(body), "stock_item").containsKey("qty")) {
      level(
          sku,
          level
              .map(JsonObject::copy)
              .orElse(JsonObject.of("source_code", "default", "delete", true)));
    }
  }

  private void level(String sku, JsonObject item) {
    if (reads.inventory()) {
      store.post(
          Members.flag(item, "delete") ? "inventory/source-items-delete" : "inventory/source-items",
          JsonObject.of(
              "sourceItems",
              JsonArray.of(
                  Members.pick(item, "source_code", "quantity", "status").put("sku", sku))));
    } else {
      store
          .routes()
          .call(
              0,
              "PUT",
              List.of("products", sku, "stockItems", "1"),
              Map.of(),
              JsonObject.of(
                  "stockItem",
                  JsonObject.of(
                      "qty",
                      item.getValue("quantity"),
                      "is_in_stock",
                      item.getInteger("status") == 1)));
    }
  }

  /** The store's own delete route can hit another website's tier, or none. */
  private void tier(String sku, JsonObject tier) {
    if (Members.flag(tier, "delete")) {
      int group =
          store.all("customerGroups/search").stream()
              .filter(
                  one -> one.getString("code").equalsIgnoreCase(tier.getString("customer_group")))
              .map(one -> one.getInteger("id"))
              .findFirst()
              .orElse(ProductTiers.ALL_GROUPS);
      ProductTiers.remove(
          products.get(sku),
          tier.getInteger("website_id"),
          group,
          Members.decimal(tier, "quantity").orElseThrow());
      return;
    }
    JsonObject item = tier.copy().put("sku", sku);
    item.remove("delete");
    if (!((JsonArray)
            store.post("products/tier-prices", JsonObject.of("prices", JsonArray.of(item))))
        .isEmpty()) {
      throw new Unsupported("such a tier");
    }
  }

  /** What the module leaves to the store's own routes. */
  static final class Unsupported extends RuntimeException {
    Unsupported(String reason) {
      super(reason, null, false, false);
    }
  }
}
