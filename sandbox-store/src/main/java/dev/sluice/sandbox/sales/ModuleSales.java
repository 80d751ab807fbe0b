package dev.sluice.sandbox.sales;

import dev.sluice.sandbox.engine.ModuleRoutes;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The module's routes for orders and shipments. */
public final class ModuleSales {
  private static final int PAGE = 500;

  private final Orders orders;
  private final Shipments shipments;
  private final Reservations reservations;
  private final Map<Integer, Long> counters = new TreeMap<>();

  public ModuleSales(Orders orders, Shipments shipments, Reservations reservations) {
    this.orders = orders;
    this.shipments = shipments;
    this.reservations = reservations;
    StoreView.WEBSITES.forEach(
        site -> StoreView.idsIn(site).forEach(view -> counters.put(view, 0L)));
  }

  public void addTo(ModuleRoutes module, Routes routes) {
    module.offer("orders/read", this::read);
    module.offer(
        "orders/counters",
        given ->
            counters.entrySet().stream()
                .map(
                    counter ->
                        JsonObject.of(
                            "store_id",
                            counter.getKey(),
                            "prefix",
                            counter.getKey() == 1 ? "" : counter.getKey().toString(),
                            "suffix",
                            "",
                            "width",
                            9,
                            "last",
                            counter.getValue())));
    module.offer(
        "orders/statuses", given -> Stream.of(JsonObject.of("status", "pending", "state", "new")));
    module.offer(
        "orders/customers",
        given ->
            Members.list(given, "emails", String::valueOf).stream()
                .flatMap(email -> customers(routes, email)));
    module.offer(
        "orders/write",
        given ->
            Members.objects(given, "orders").stream()
                .map(order -> ModuleRoutes.outcome(() -> add(order))));
    module.offer(
        "shipments/write", given -> Members.objects(given, "shipments").stream().map(this::ship));
  }

  private Stream<JsonObject> read(JsonObject given) {
    return given.containsKey("numbers")
        ? orders.numbered(Members.list(given, "numbers", String::valueOf))
        : orders
            .all()
            .skip(given.getInteger("after"))
            .filter(order -> order.getString("updated_at").compareTo(given.getString("since")) >= 0)
            .limit(PAGE);
  }

  private static Stream<JsonObject> customers(Routes routes, String email) {
    String filter = "searchCriteria[filter_groups][0][filters][0]";
    Object found =
        routes.call(
            0,
            "GET",
            List.of("customers", "search"),
            Map.of(filter + "[field]", "email", filter + "[value]", email),
            new JsonObject());
    return Members.objects((JsonObject) found, "items").stream();
  }

  private void add(JsonObject order) {
    Members.object(order, "counters")
        .forEach(
            count ->
                counters.merge(
                    Integer.valueOf(count.getKey()),
                    ((Number) count.getValue()).longValue(),
                    Math::max));
    order.remove("counters");
    reservations.exempt(orders.add(order));
  }

  private JsonObject ship(JsonObject sent) {
    int order = sent.getInteger("order_id");
    return shipments.count(order) == sent.getInteger("shipments")
        ? ModuleRoutes.outcome(() -> shipments.ship(order, sent))
        : ModuleRoutes.failed("The order was shipped in the meantime.").put("passing", true);
  }
}
