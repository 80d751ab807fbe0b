package dev.sluice.sandbox.engine;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The module's stand-ins for three of the store's list routes. */
record ModuleLists(StoreCalls store) {

  Stream<?> read(JsonObject given) {
    String route = route(given);
    return route.startsWith("products")
        ? ((JsonArray) store.post(route + "-information", Members.pick(given, "skus"))).stream()
        : given.getJsonArray("skus").stream()
            .flatMap(sku -> store.where(0, route, "sku", sku).stream());
  }

  /**
   * Gives the places of the items that it leaves: what the store's route would reject, and a
   * quantity that takes a product out of stock.
   */
  Stream<Integer> write(JsonObject given) {
    String route = route(given);
    List<JsonObject> items = Members.objects(given, "items");
    return IntStream.range(0, items.size())
        .boxed()
        .filter(
            at -> {
              try {
                return items.get(at).getInteger("status", 1) == 0
                    || !((JsonArray)
                            store.post(
                                route,
                                JsonObject.of(
                                    route.startsWith("products") ? "prices" : "sourceItems",
                                    JsonArray.of(items.get(at)))))
                        .isEmpty();
              } catch (Refusal refusal) {
                return true;
              }
            });
  }

  private static String route(JsonObject given) {
    return given.getString("list").substring("V1/".length());
  }
}
