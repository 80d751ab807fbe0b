package dev.sluice.sandbox.engine;

import static java.util.Comparator.comparing;

import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The store's schema, as the module gives it in one answer. */
record ModuleSchema(StoreCalls store, Attributes attributes, boolean inventory) {

  JsonObject json() {
    List<JsonObject> configs = StoreCalls.objects(store.get("store/storeConfigs"));
    Function<Integer, String> currency =
        website ->
            configs.stream()
                .filter(config -> config.getInteger("website_id").equals(website))
                .findFirst()
                .orElseThrow()
                .getString("base_currency_code");
    return JsonObject.of(
            "currency",
            currency.apply(1),
            "website_prices",
            !attributes.get("price").isGlobal(),
            "inventory",
            inventory,
            "timezone",
            "UTC",
            "stock_defaults",
            JsonObject.of("managed", true, "backorders", false, "threshold", 0))
        .put("weight_unit", configs.get(0).getString("weight_unit"))
        .put(
            "outlets",
            Members.array(
                sites("store/storeGroups")
                    .map(
                        group ->
                            JsonObject.of(
                                "website",
                                group.getInteger("website_id"),
                                "view",
                                group.getInteger("default_store_id"),
                                "roots",
                                JsonArray.of(group.getInteger("root_category_id")),
                                "sources",
                                JsonArray.of("default")))))
        .put(
            "websites",
            Members.array(
                sites("store/websites")
                    .map(
                        site ->
                            site.copy().put("currency", currency.apply(site.getInteger("id"))))))
        .put("views", Members.array(sites("store/storeViews")))
        .put(
            "attributes",
            Members.array(
                store.all("products/attributes").stream()
                    .sorted(comparing(attribute -> attribute.getString("attribute_code")))))
        .put(
            "sets",
            Members.array(
                store.all("products/attribute-sets/sets/list").stream()
                    .sorted(comparing(set -> set.getInteger("attribute_set_id")))
                    .map(this::set)))
        .put("groups", Members.array(store.all("customerGroups/search").stream()))
        .put(
            "roots",
            Members.array(categories().filter(category -> category.getInteger("parent_id") == 1)))
        .put(
            "sources",
            Members.array(
                inventory
                    ? store.all("inventory/sources").stream()
                        .map(source -> source.getString("source_code"))
                    : Stream.of("default")));
  }

  Stream<JsonObject> categories() {
    return store.all("categories/list").stream()
        .map(category -> Members.pick(category, "id", "parent_id", "name", "is_active"));
  }

  private Stream<JsonObject> sites(String path) {
    return StoreCalls.objects(store.get(path)).stream()
        .filter(site -> site.getInteger("id") != 0)
        .sorted(comparing(site -> site.getInteger("id")));
  }

  private JsonObject set(JsonObject set) {
    int id = set.getInteger("attribute_set_id");
    return JsonObject.of(
        "id",
        id,
        "name",
        set.getString("attribute_set_name"),
        "attributes",
        Members.array(
            StoreCalls.objects(store.get("products/attribute-sets/" + id + "/attributes")).stream()
                .map(attribute -> attribute.getString("attribute_code"))));
  }
}
