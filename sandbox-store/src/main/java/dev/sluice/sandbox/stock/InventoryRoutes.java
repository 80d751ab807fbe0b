package dev.sluice.sandbox.stock;

import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The routes that the inventory modules add: sources and source items. */
public final class InventoryRoutes {
  private static final String RESOURCE = "Magento_InventoryApi::source";
  private static final String EDIT_SOURCES = "Magento_InventoryApi::source_edit";
  private static final String ASSIGN_ITEMS = "Magento_InventoryApi::stock_source_item_assign";

  private final Products products;
  private final SourceItems items;
  private final ParentStock parents;
  private final Map<String, JsonObject> sources = new TreeMap<>();

  public InventoryRoutes(Products products, SourceItems items, ParentStock parents) {
    this.parents = parents;
    this.products = products;
    this.items = items;
    saveSource(
        JsonObject.of(
            "source_code",
            SourceItems.DEFAULT_SOURCE,
            "name",
            "Default Source",
            "description",
            "Default Source",
            "latitude",
            0,
            "longitude",
            0,
            "country_id",
            "US",
            "postcode",
            "00000"));
  }

  public void addTo(Routes routes) {
    Shape source =
        Shape.arguments()
            .object(
                "source",
                Shape.of("InventoryApi", "Source")
                    .text(
                        "source_code",
                        "name",
                        "email",
                        "contact_name",
                        "description",
                        "country_id",
                        "region",
                        "city",
                        "street",
                        "postcode",
                        "phone",
                        "fax")
                    .flag("enabled", "use_default_carrier_config")
                    .decimal("latitude", "longitude")
                    .integer("region_id")
                    .any("carrier_links"));
    Shape list =
        Shape.arguments()
            .list(
                "sourceItems",
                Shape.of("InventoryApi", "SourceItem")
                    .text("sku", "source_code")
                    .decimal("quantity")
                    .integer("status"));
    routes
        .service(RESOURCE, "InventoryApi\\Api\\SourceRepositoryInterface")
        .get(
            "inventory/sources",
            request -> Criteria.of(request.query()).answer(sources.values().stream()))
        .get("inventory/sources/:sourceCode", request -> source(request.text("sourceCode")));
    // Every website sells from the default stock, which has the default source alone.
    routes
        .service(
            "Magento_InventorySalesApi::stock", "InventorySalesApi\\Api\\StockResolverInterface")
        .get(
            "inventory/stock-resolver/:type/:code",
            request -> JsonObject.of("stock_id", 1, "name", "Default Stock"));
    routes
        .service(
            "Magento_InventoryApi::stock_source_link",
            "InventoryApi\\Api\\GetStockSourceLinksInterface")
        .get(
            "inventory/stock-source-links",
            request ->
                Criteria.required(request)
                    .answer(
                        Stream.of(
                            JsonObject.of(
                                "stock_id",
                                1,
                                "source_code",
                                SourceItems.DEFAULT_SOURCE,
                                "priority",
                                1))));
    routes
        .service(EDIT_SOURCES, "InventoryApi\\Api\\SourceRepositoryInterface")
        .post("inventory/sources", "save", source, request -> saveSource(request.object("source")))
        .put(
            "inventory/sources/:sourceCode",
            "save",
            source,
            request ->
                saveSource(
                    request.object("source").put("source_code", request.text("sourceCode"))));
    routes
        .service(RESOURCE, "InventoryApi\\Api\\SourceItemRepositoryInterface")
        .get(
            "inventory/source-items",
            request -> {
              Criteria criteria = Criteria.required(request);
              return criteria.answer(
                  items.candidates(criteria), SourceItem::field, SourceItem::json);
            });
    routes
        .service(ASSIGN_ITEMS, "InventoryApi\\Api\\SourceItemsSaveInterface")
        .post("inventory/source-items", "execute", list, request -> saveItems(request));
    routes
        .service(ASSIGN_ITEMS, "InventoryApi\\Api\\SourceItemsDeleteInterface")
        .post(
            "inventory/source-items-delete",
            "execute",
            list,
            request -> deleteItems(sent(request)));
  }

  private JsonObject source(String code) {
    JsonObject source = sources.get(Columns.key(code));
    if (source == null) {
      throw Refusal.named(
          404, "Source with code \"%value\" does not exist.", JsonObject.of("value", code));
    }
    return source;
  }

  private JsonArray saveSource(JsonObject sent) {
    for (String field : List.of("source_code", "name", "postcode", "country_id")) {
      validate(!Members.text(sent, field).isBlank(), field, "can not be empty.");
    }
    String code = sent.getString("source_code");
    validate(!code.contains(" "), "source_code", "can not contain whitespaces.");
    var extension =
        JsonObject.of(
            "is_pickup_location_active",
            false,
            "frontend_name",
            code.equals(SourceItems.DEFAULT_SOURCE) ? "" : sent.getString("name"));
    sources.put(
        Columns.key(code),
        JsonObject.of(
                "enabled",
                true,
                "use_default_carrier_config",
                true,
                "carrier_links",
                new JsonArray())
            .mergeIn(sent)
            .put("extension_attributes", extension));
    parents.severalSources(
        sources.values().stream().filter(source -> Members.flag(source, "enabled")).count() > 1);
    return new JsonArray();
  }

  private JsonArray saveItems(Request request) {
    List<JsonObject> sent = sent(request);
    for (JsonObject item : sent) {
      validate(!Members.text(item, "sku").isBlank(), "sku", "can not be empty.");
      validate(!Members.text(item, "source_code").isBlank(), "source_code", "can not be empty.");
      validate(Members.has(item, "quantity"), "quantity", "should be numeric.");
      validate(Members.has(item, "status"), "status", "should be numeric.");
      validate(
          item.getInteger("status") == 0 || item.getInteger("status") == 1,
          "status",
          "should a known status.");
    }
    if (sent.stream()
        .anyMatch(item -> !sources.containsKey(Columns.key(item.getString("source_code"))))) {
      throw Refusal.bad("Could not save Source Item");
    }
    for (JsonObject item : sent) {
      lead(
          item.getString("sku"),
          items.put(
              item.getString("sku"),
              item.getString("source_code"),
              Members.decimal(item, "quantity").orElseThrow(),
              item.getInteger("status")));
      products.find(item.getString("sku")).ifPresent(product -> parents.follow(product, request));
    }
    return new JsonArray();
  }

  private JsonArray deleteItems(List<JsonObject> sent) {
    for (JsonObject item : sent) {
      String sku = Members.text(item, "sku");
      String source = Members.text(item, "source_code");
      items.remove(sku, source);
      lead(sku, new SourceItem(0, sku, source, BigDecimal.ZERO, 0));
    }
    return new JsonArray();
  }

  /** The stock item follows the default source, but only if the SKU was sent in its exact case. */
  private void lead(String sentSku, SourceItem item) {
    if (item.source().equals(SourceItems.DEFAULT_SOURCE)) {
      products
          .find(sentSku)
          .filter(product -> product.sku().equals(sentSku) && !product.isComposite())
          .ifPresent(product -> StockItem.of(product).following(item).storeIn(product));
    }
  }

  private static List<JsonObject> sent(Request request) {
    List<JsonObject> sent = Members.objects(request.body(), "sourceItems");
    if (sent.isEmpty()) {
      throw Refusal.bad("Input data is empty");
    }
    return sent;
  }

  private static void validate(boolean holds, String field, String otherwise) {
    if (!holds) {
      var error =
          JsonObject.of(
              "message", "\"%field\" " + otherwise, "parameters", JsonObject.of("field", field));
      throw new Refusal(
          400,
          JsonObject.of(
              "message",
              "Validation Failed: \"" + field + "\" " + otherwise,
              "errors",
              JsonArray.of(error)));
    }
  }
}
