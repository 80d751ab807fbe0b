package dev.sluice.exchange.schema;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The store's schema as the module tells it: in one call, and from the tables as they are now. */
record ModuleSchema(JsonNode json) {

  /** Empty if the store has no module, or an older one. */
  static Optional<ModuleSchema> read(Function<StoreCall, JsonNode> store) {
    return ModuleRoutes.probe(store, "schema")
        .map(text -> new ModuleSchema(Wire.fromJson(text.asText(), JsonNode.class)));
  }

  /** Empty for a part that takes other calls. */
  Optional<Object> part(SchemaWanted.Part part) {
    return switch (part) {
      case MODULE ->
          Optional.of(
              new StoreSchema.Module(
                  json.path("version").asInt(),
                  json.path("obstacle").asText(""),
                  json.path("exports_local_times").asBoolean()));
      case SITES -> Optional.of(sites());
      case PRODUCTS ->
          Optional.of(
              new StoreSchema.Catalog(
                  SchemaReader.attributes(json.path("attributes")),
                  each(
                      "sets",
                      set ->
                          new StoreSchema.AttributeSet(
                              set.path("id").asInt(),
                              set.path("name").asText(),
                              set.path("attributes")
                                  .valueStream()
                                  .map(JsonNode::asText)
                                  .collect(toSet())))));
      case GROUPS -> Optional.of(SchemaReader.named(each("groups", group -> group), "code"));
      case ROOTS -> Optional.of(SchemaReader.named(each("roots", root -> root), "name"));
      case INVENTORY ->
          Optional.of(
              new StoreSchema.Inventory(
                  json.path("inventory").asBoolean(), each("sources", JsonNode::asText)));
      case STOCK_DEFAULTS ->
          Optional.ofNullable(
              Wire.JSON.convertValue(json.get("stock_defaults"), StoreSchema.StockDefaults.class));
      case OUTLETS ->
          Optional.ofNullable(json.get("outlets"))
              .map(
                  all ->
                      new StoreSchema.Outlets(
                          List.of(Wire.JSON.convertValue(all, StoreSchema.Outlet[].class))));
      case CATEGORIES, CATEGORY_PATHS, CUSTOMERS -> Optional.empty();
    };
  }

  private StoreSchema.Sites sites() {
    return new StoreSchema.Sites(
        each(
            "websites",
            site ->
                new StoreSchema.Website(
                    site.path("id").asInt(),
                    site.path("code").asText(),
                    site.path("name").asText(),
                    site.path("currency").asText())),
        each(
            "views",
            view ->
                new StoreSchema.View(
                    view.path("id").asInt(),
                    view.path("code").asText(),
                    view.path("website_id").asInt())),
        json.path("currency").asText(),
        json.path("website_prices").asBoolean(),
        json.path("timezone").textValue(),
        json.path("weight_unit").textValue());
  }

  private <T> List<T> each(String list, Function<JsonNode, T> read) {
    return json.path(list).valueStream().map(read).toList();
  }
}
