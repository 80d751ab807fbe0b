package dev.sluice.exchange.pricing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.ListRoutes;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The list routes for prices, special prices and costs. */
public final class Prices {
  /** One attribute's route, and the field that it calls the value. */
  private record Route(String path, String field) {}

  /** A value for one store view, or with store 0 for all. Only a special price has dates. */
  public record Price(
      String sku, String code, int storeId, BigDecimal value, Map<String, String> dates) {}

  private static final Map<String, Route> ROUTES =
      Map.of(
          "price",
          new Route("V1/products/base-prices", "price"),
          "special_price",
          new Route("V1/products/special-price", "price"),
          "cost",
          new Route("V1/products/cost", "cost"));

  /** The attributes that have such a route. */
  public static final Set<String> CODES = ROUTES.keySet();

  private Prices() {}

  /**
   * The default prices, by {@link Names#key}. A SKU that has one is a product with a price of its
   * own.
   */
  public static Map<String, String> base(StoreReader store, List<String> skus) {
    return read(store, "price", skus);
  }

  public static Map<String, String> read(StoreReader store, String code, List<String> skus) {
    Route route = requireNonNull(ROUTES.get(code));
    Map<String, String> values = new HashMap<>();
    for (JsonNode price : new ListRoutes(store).read(route.path(), skus)) {
      if (price.path("store_id").asInt() == 0) {
        values.put(Names.key(price.path("sku").asText()), Fields.text(price.path(route.field())));
      }
    }
    return values;
  }

  /** Returns the prices that the store did not take. */
  public static Map<Price, Refusal> write(StoreReader store, Collection<Price> prices) {
    Map<Price, Refusal> refused = new HashMap<>();
    if (prices.isEmpty()) {
      return refused;
    }
    ROUTES.forEach(
        (code, route) ->
            refused.putAll(
                new ListRoutes(store)
                    .write(
                        route.path(),
                        "prices",
                        prices.stream().filter(price -> price.code().equals(code)).toList(),
                        price -> {
                          ObjectNode json =
                              Wire.object()
                                  .put("sku", price.sku())
                                  .put("store_id", price.storeId())
                                  .put(route.field(), price.value());
                          // The route rejects a date with no time.
                          price
                              .dates()
                              .forEach((field, date) -> json.put(field, date + " 00:00:00"));
                          return json;
                        })));
    return refused;
  }
}
