package dev.sluice.sandbox.sales;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The orders, as they were sent. Like Magento's route, a save checks no total and reserves nothing.
 */
public final class Orders {
  static final String RESOURCE = "Magento_Sales::actions_view";

  private final Map<Integer, JsonObject> byId = new LinkedHashMap<>();
  private final Map<String, List<JsonObject>> byNumber = new HashMap<>();
  private final Reservations reservations;
  private int lastItem;

  public Orders(Reservations reservations) {
    this.reservations = reservations;
  }

  public void addTo(Routes routes) {
    routes
        .service(RESOURCE, "Sales\\Api\\OrderRepositoryInterface")
        .get(
            "orders",
            request -> {
              Criteria criteria = Criteria.required(request);
              return criteria.answer(
                  criteria.keys("increment_id").map(this::numbered).orElseGet(this::all));
            })
        .get(
            "orders/items",
            request ->
                Criteria.required(request).answer(all().flatMap(order -> items(order).stream())))
        .get("orders/:id", request -> get(request.number("id")));
    routes
        .service("Magento_Sales::api_actions", "Sales\\Api\\OrderRepositoryInterface")
        .post(
            "orders",
            "save",
            Shape.arguments().any("entity"),
            request -> add(asSaved(request.object("entity"))));
    routes
        .service("Magento_Sales::cancel", "Sales\\Api\\OrderManagementInterface")
        .post(
            "orders/:id/cancel",
            "cancel",
            Shape.arguments(),
            request -> cancel(get(request.number("id"))));
  }

  Stream<JsonObject> all() {
    return byId.values().stream();
  }

  Stream<JsonObject> numbered(Collection<String> numbers) {
    return numbers.stream()
        .map(Columns::key)
        .distinct()
        .flatMap(number -> byNumber.getOrDefault(number, List.of()).stream());
  }

  JsonObject get(int id) {
    return Optional.ofNullable(byId.get(id))
        .orElseThrow(
            () ->
                Refusal.missing(
                    "The entity that was requested doesn't exist. Verify the entity and try again."));
  }

  JsonObject add(JsonObject order) {
    if (!Members.has(order, "payment")) {
      throw Refusal.bad("Please provide payment for the order.");
    }
    String number = Members.text(order, "increment_id");
    int view = Members.integer(order, "store_id", 1);
    if (numbered(List.of(number)).anyMatch(other -> other.getInteger("store_id") == view)) {
      throw Refusal.bad("Unique constraint violation found");
    }
    int id = byId.size() + 1;
    order.put("entity_id", id).put("store_id", view).put("updated_at", Columns.now());
    order.getMap().putIfAbsent("created_at", Columns.now());
    items(order).forEach(item -> item.put("item_id", ++lastItem).put("order_id", id));
    byId.put(id, order);
    byNumber.computeIfAbsent(Columns.key(number), first -> new ArrayList<>()).add(order);
    return order;
  }

  /**
   * A save closes a complete order that has nothing to refund. The route tells a row's total less
   * its discount.
   */
  private static JsonObject asSaved(JsonObject order) {
    if (Members.text(order, "state").equals("complete")
        && quantity(order, "total_paid").compareTo(quantity(order, "total_refunded")) == 0) {
      order.put("state", "closed").put("status", "closed");
    }
    items(order)
        .forEach(
            item ->
                item.put(
                    "row_total",
                    Scalars.json(
                        quantity(item, "row_total").subtract(quantity(item, "discount_amount")))));
    return order;
  }

  private boolean cancel(JsonObject order) {
    if (Set.of("canceled", "complete", "closed", "holded").contains(Members.text(order, "state"))) {
      return false;
    }
    for (JsonObject item : items(order)) {
      reservations.giveBack(order, item, left(item));
      item.put("qty_canceled", Scalars.json(left(item)));
    }
    order.put("state", "canceled").put("status", "canceled").put("updated_at", Columns.now());
    return true;
  }

  static List<JsonObject> items(JsonObject order) {
    return Members.objects(order, "items");
  }

  static BigDecimal quantity(JsonObject item, String field) {
    return Members.decimal(item, field).orElse(BigDecimal.ZERO);
  }

  static BigDecimal left(JsonObject item) {
    return quantity(item, "qty_ordered")
        .subtract(quantity(item, "qty_shipped"))
        .subtract(quantity(item, "qty_canceled"));
  }
}
