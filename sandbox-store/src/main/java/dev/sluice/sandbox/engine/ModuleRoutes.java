package dev.sluice.sandbox.engine;

import dev.sluice.sandbox.customers.CustomerRoutes;
import dev.sluice.sandbox.rest.InputLimits;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The routes of Sluice's Magento module, on top of the store's own. They are off until asked for.
 */
public final class ModuleRoutes {
  /** What the module neither reads nor writes, on a product or among its extension attributes. */
  private static final List<String> LISTS =
      List.of(
          "product_links",
          "options",
          "tier_prices",
          "bundle_product_options",
          "downloadable_product_links",
          "downloadable_product_samples");

  private static final String EXTENSION = "extension_attributes";

  private final Routes routes;
  private final CustomerRoutes customers;
  private final InputLimits limits = new InputLimits();
  private volatile boolean installed;

  public ModuleRoutes(Routes routes, CustomerRoutes customers) {
    this.routes = routes;
    this.customers = customers;
    Shape payload = Shape.arguments().text("payload");
    routes
        .service("Sluice_Engine::import", "Engine\\Api\\RoutesInterface")
        .get("sluice/version", request -> ifInstalled("2"))
        .post("sluice/lists/read", "readList", payload, answering(this::readList))
        .post("sluice/lists/write", "writeList", payload, answering(this::writeList))
        .post("sluice/products/read", "read", payload, answering(this::read))
        .post(
            "sluice/products/write",
            "write",
            payload,
            answering(
                given ->
                    Members.objects(given, "products").stream()
                        .map(
                            product ->
                                write(product, given.getJsonObject("files", new JsonObject())))))
        .post(
            "sluice/customers/write",
            "register",
            payload,
            answering(given -> Members.objects(given, "customers").stream().map(this::register)));
  }

  public void install(boolean value) {
    installed = value;
  }

  private <T> T ifInstalled(T value) {
    if (!installed) {
      throw Routes.noRoute();
    }
    return value;
  }

  private Function<Request, Object> answering(Function<JsonObject, Stream<?>> action) {
    return request ->
        new JsonArray(
                action
                    .apply(new JsonObject(ifInstalled(request).body().getString("payload")))
                    .toList())
            .encode();
  }

  private Stream<JsonObject> read(JsonObject given) {
    boolean bySku = given.containsKey("skus");
    String filter = "searchCriteria[filter_groups][0][filters][0]";
    return given.getJsonArray(bySku ? "skus" : "url_keys").stream()
        .flatMap(
            value ->
                Members.objects(
                    call(
                        "GET",
                        List.of("products"),
                        Map.of(
                            filter + "[field]",
                            bySku ? "sku" : "url_key",
                            filter + "[value]",
                            value.toString()),
                        new JsonObject()),
                    "items")
                    .stream())
        .map(
            found ->
                call(
                    "GET", List.of("products", found.getString("sku")), Map.of(), new JsonObject()))
        .map(
            product -> {
              LISTS.forEach(product::remove);
              LISTS.forEach(product.getJsonObject(EXTENSION)::remove);
              return product;
            });
  }

  private Stream<?> readList(JsonObject given) {
    String route = given.getString("list").substring("V1/".length());
    if (route.startsWith("products")) {
      return ((JsonArray)
              routes.call(
                  "POST",
                  List.of((route + "-information").split("/", -1)),
                  Map.of(),
                  JsonObject.of("skus", given.getJsonArray("skus"))))
          .stream();
    }
    String filter = "searchCriteria[filter_groups][0][filters][0]";
    return given.getJsonArray("skus").stream()
        .flatMap(
            sku ->
                Members.objects(
                    call(
                        "GET",
                        List.of(route.split("/", -1)),
                        Map.of(filter + "[field]", "sku", filter + "[value]", sku.toString()),
                        new JsonObject()),
                    "items")
                    .stream());
  }

  /**
   * Leaves to the store's own route what that would reject, and a quantity that takes a product out
   * of stock.
   */
  private Stream<Integer> writeList(JsonObject given) {
    List<String> route = List.of(given.getString("list").substring("V1/".length()).split("/", -1));
    List<JsonObject> items = Members.objects(given, "items");
    return IntStream.range(0, items.size())
        .boxed()
        .filter(
            at -> {
              try {
                return items.get(at).getInteger("status", 1) == 0
                    || !((JsonArray)
                            routes.call(
                                "POST",
                                route,
                                Map.of(),
                                JsonObject.of(
                                    route.contains("products") ? "prices" : "sourceItems",
                                    JsonArray.of(items.get(at)))))
                        .isEmpty();
              } catch (Refusal refusal) {
                return true;
              }
            });
  }

  private JsonObject write(JsonObject product, JsonObject files) {
    if (LISTS.stream()
            .anyMatch(
                list ->
                    product.containsKey(list)
                        || product.getJsonObject(EXTENSION, new JsonObject()).containsKey(list))
        || !List.of("simple", "virtual", "configurable")
            .contains(product.getString("type_id", "simple"))) {
      return JsonObject.of(
          "status", "unsupported", "reason", "The importer does not carry this type or list.");
    }
    for (JsonObject entry : Members.objects(product, "media_gallery_entries")) {
      JsonObject content = entry.getJsonObject("content", new JsonObject());
      if (content.containsKey("sha256")) {
        content.put("base64_encoded_data", files.getString((String) content.remove("sha256")));
      }
    }
    return outcome(
        () -> call("POST", List.of("products"), Map.of(), JsonObject.of("product", product)));
  }

  private JsonObject register(JsonObject customer) {
    return outcome(
        () ->
            customers.createQuietly(
                routes
                    .find("POST", List.of("customers"))
                    .route()
                    .shape()
                    .read(JsonObject.of("customer", customer), limits)
                    .getJsonObject("customer")));
  }

  private static JsonObject outcome(Runnable write) {
    try {
      write.run();
      return JsonObject.of("status", "saved");
    } catch (Refusal refusal) {
      return JsonObject.of("status", "failed", "message", refusal.sentence());
    }
  }

  private JsonObject call(
      String method, List<String> path, Map<String, String> query, JsonObject body) {
    return ((JsonObject) routes.call(method, path, query, body)).copy();
  }
}
