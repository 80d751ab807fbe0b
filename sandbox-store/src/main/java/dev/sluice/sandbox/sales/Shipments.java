package dev.sluice.sandbox.sales;

import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Ships orders. Like Magento, it ships what is left where more is asked for, and takes any repeat.
 */
public final class Shipments {
  private final Routes routes;
  private final Orders orders;
  private final Reservations reservations;
  private final boolean inventory;
  private final Map<Integer, List<JsonObject>> byOrder = new LinkedHashMap<>();
  private final List<String> mails = new CopyOnWriteArrayList<>();
  private int lastId;

  public Shipments(Routes routes, Orders orders, Reservations reservations, boolean inventory) {
    this.routes = routes;
    this.orders = orders;
    this.reservations = reservations;
    this.inventory = inventory;
    routes
        .service("Magento_Sales::shipment", "Sales\\Api\\ShipmentRepositoryInterface")
        .get(
            "shipments",
            request ->
                Criteria.required(request).answer(byOrder.values().stream().flatMap(List::stream)));
    routes
        .service("Magento_Sales::ship", "Sales\\Api\\ShipOrderInterface")
        .post(
            "order/:orderId/ship",
            "execute",
            Shape.arguments().optional("items", "tracks", "notify", "arguments"),
            request -> Integer.toString(ship(request.number("orderId"), request.body())));
  }

  /** The numbers of the orders whose customers were told of a shipment. */
  public List<String> mails() {
    return List.copyOf(mails);
  }

  int count(int order) {
    return byOrder.getOrDefault(order, List.of()).size();
  }

  int ship(int orderId, JsonObject sent) {
    JsonObject order = orders.get(orderId);
    List<JsonObject> asked = Members.objects(sent, "items");
    List<JsonObject> lines =
        Orders.items(order).stream()
            .filter(item -> !Members.flag(item, "is_virtual"))
            .map(
                item ->
                    JsonObject.of(
                        "order_item_id",
                        item.getInteger("item_id"),
                        "sku",
                        item.getString("sku"),
                        "qty",
                        Scalars.json(
                            asked.isEmpty()
                                ? Orders.left(item)
                                : quantityOf(item, asked).min(Orders.left(item)))))
            .filter(line -> Orders.quantity(line, "qty").signum() > 0)
            .toList();
    if (Set.of("canceled", "holded", "payment_review").contains(Members.text(order, "state"))
        || lines.isEmpty()) {
      throw Refusal.bad(
          "Shipment Document Validation Error(s):\nThe order does not allow a shipment to be created.");
    }
    String named =
        Members.text(
            Members.object(Members.object(sent, "arguments"), "extension_attributes"),
            "source_code");
    String source = named.isEmpty() ? "default" : named;
    if (inventory) {
      deduct(order, lines, source);
    }
    for (JsonObject item : Orders.items(order)) {
      item.put(
          "qty_shipped",
          Scalars.json(Orders.quantity(item, "qty_shipped").add(quantityOf(item, lines))));
    }
    if (Members.text(order, "state").equals("new")) {
      order.put("state", "processing").put("status", "processing");
    }
    order.put("updated_at", Columns.now());
    byOrder
        .computeIfAbsent(orderId, first -> new ArrayList<>())
        .add(
            JsonObject.of(
                "entity_id",
                ++lastId,
                "order_id",
                orderId,
                "items",
                Members.array(lines.stream()),
                "tracks",
                Members.array(Members.objects(sent, "tracks").stream()),
                "extension_attributes",
                inventory ? JsonObject.of("source_code", source) : new JsonObject()));
    if (Members.flag(sent, "notify")) {
      mails.add(order.getString("increment_id"));
    }
    return lastId;
  }

  private void deduct(JsonObject order, List<JsonObject> lines, String source) {
    List<JsonObject> stocked =
        Orders.items(order).stream()
            .filter(
                item ->
                    quantityOf(item, lines).signum() > 0 && reservations.stocked(item).isPresent())
            .toList();
    Map<String, BigDecimal> left = new LinkedHashMap<>();
    for (JsonObject item : stocked) {
      String sku = reservations.stocked(item).orElseThrow().sku();
      left.put(
          sku,
          left.getOrDefault(sku, reservations.held(sku, source)).subtract(quantityOf(item, lines)));
    }
    if (left.values().stream().anyMatch(quantity -> quantity.signum() < 0)) {
      throw Refusal.bad("Could not save a shipment, see error log for details");
    }
    left.forEach(
        (sku, quantity) ->
            routes.call(
                0,
                "POST",
                List.of("inventory", "source-items"),
                Map.of(),
                JsonObject.of(
                    "sourceItems",
                    JsonArray.of(
                        JsonObject.of(
                            "sku",
                            sku,
                            "source_code",
                            source,
                            "quantity",
                            Scalars.json(quantity),
                            "status",
                            quantity.signum())))));
    stocked.forEach(item -> reservations.giveBack(order, item, quantityOf(item, lines)));
  }

  private static BigDecimal quantityOf(JsonObject item, List<JsonObject> lines) {
    return lines.stream()
        .filter(line -> Members.integer(line, "order_item_id", 0) == item.getInteger("item_id"))
        .map(line -> Orders.quantity(line, "qty"))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
