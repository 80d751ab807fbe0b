package dev.sluice.exchange.order;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.OrderColumns;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a store numbers and sorts its orders, read once for an import. */
final class SalesSetup {
  /** The state of each status that Magento comes with. */
  private static final Map<String, String> USUAL =
      Map.of(
          "pending",
          "new",
          "pending_payment",
          "pending_payment",
          "processing",
          "processing",
          "holded",
          "holded",
          "payment_review",
          "payment_review",
          "fraud",
          "payment_review",
          "complete",
          "complete",
          "closed",
          "closed",
          "canceled",
          "canceled");

  private @Nullable Counters counters;
  private @Nullable Map<String, String> states;
  private final Map<String, Map<String, BigDecimal>> rates = new HashMap<>();

  synchronized Counters counters(StoreReader store) {
    if (counters == null) {
      counters =
          ModuleRoutes.current(store)
              .map(
                  module ->
                      new Counters(
                          ask(module, "orders/counters")
                              .map(
                                  json ->
                                      new Counters.Counter(
                                          json.path("store_id").asInt(),
                                          json.path("prefix").asText(""),
                                          json.path("width").asInt(),
                                          json.path("suffix").asText(""),
                                          json.path("last").asLong()))
                              .toList(),
                          true))
              .orElseGet(
                  () ->
                      new Counters(
                          store.schema().sites().views().stream()
                              .map(view -> seen(store, view.id()))
                              .toList(),
                          false));
    }
    return counters;
  }

  /** Only an order from a checkout has had a cart. */
  private static Counters.Counter seen(StoreReader store, int view) {
    return new Search(store::call, "V1/orders", OrderColumns.NUMBER)
            .newestFirst("entity_id")
            .first(
                1,
                new Search.Filter("store_id", "eq", Integer.toString(view)),
                new Search.Filter("quote_id", "gteq", "1"))
            .stream()
            .map(order -> Counters.Counter.after(view, order.path(OrderColumns.NUMBER).asText()))
            .findFirst()
            .orElseGet(() -> Counters.Counter.unused(view));
  }

  /** By status. Only the module can tell a shop's own. */
  synchronized Map<String, String> states(StoreReader store) {
    if (states == null) {
      Map<String, String> all = new TreeMap<>(USUAL);
      ModuleRoutes.current(store)
          .ifPresent(
              module ->
                  ask(module, "orders/statuses")
                      .forEach(
                          json ->
                              all.putIfAbsent(
                                  json.path("status").asText(), json.path("state").asText())));
      states = all;
    }
    return states;
  }

  /** Today's worth of one unit of a store view's base currency, in another. */
  synchronized Optional<BigDecimal> rate(StoreReader store, String view, String currency) {
    return Optional.ofNullable(
            rates
                .computeIfAbsent(
                    view,
                    first ->
                        store
                            .call(StoreCall.get("V1/directory/currency").in(view))
                            .path("exchange_rates")
                            .valueStream()
                            .collect(
                                toMap(
                                    json -> json.path("currency_to").asText(),
                                    json -> Fields.number(json.path("rate")),
                                    (one, other) -> one)))
                .get(currency))
        .map(rate -> rate.setScale(4, RoundingMode.HALF_UP))
        .filter(rate -> rate.signum() > 0);
  }

  private static Stream<JsonNode> ask(ModuleRoutes module, String route) {
    return module.call(route, Wire.object(), StoreCall.Effect.READS).valueStream();
  }
}
