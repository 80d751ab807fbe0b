package dev.sluice.sandbox.engine;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Routes;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;

/** The store's own routes, which the stand-ins for the module's routes are built on. */
record StoreCalls(Routes routes) {
  private static final String FILTER = "searchCriteria[filter_groups][0][filters][0]";

  Object post(String path, JsonObject body) {
    return routes.call(0, "POST", List.of(path.split("/", -1)), Map.of(), body);
  }

  Object get(String path) {
    return routes.call(0, "GET", List.of(path.split("/", -1)), Map.of(), new JsonObject());
  }

  JsonObject product(String sku, int storeId) {
    return ((JsonObject)
            routes.call(storeId, "GET", List.of("products", sku), Map.of(), new JsonObject()))
        .copy();
  }

  List<JsonObject> all(String path) {
    return search(0, path, Map.of("searchCriteria[pageSize]", "1000000"));
  }

  List<JsonObject> where(int storeId, String path, String field, Object value) {
    return search(
        storeId, path, Map.of(FILTER + "[field]", field, FILTER + "[value]", value.toString()));
  }

  static List<JsonObject> objects(Object list) {
    return Members.objects(JsonObject.of("list", list), "list");
  }

  private List<JsonObject> search(int storeId, String path, Map<String, String> query) {
    return Members.objects(
        (JsonObject)
            routes.call(storeId, "GET", List.of(path.split("/", -1)), query, new JsonObject()),
        "items");
  }
}
