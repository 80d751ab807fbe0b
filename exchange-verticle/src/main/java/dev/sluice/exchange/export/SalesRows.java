package dev.sluice.exchange.export;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.order.OrderBook;
import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.exchange.shipment.Shipment;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.item.ShipmentItem;
import dev.sluice.shared.stores.ExportWanted;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes orders, or their shipments, as rows. */
record SalesRows(StoreReader store, ExportWanted wanted) {
  private static final String EVER = "1970-01-01 00:00:00";

  Selection.Page<Map<String, String>> orders() {
    return page().map(orders -> orders.stream().flatMap(order -> rows(order).stream()).toList());
  }

  Selection.Page<Map<String, String>> shipments() {
    return page()
        .map(
            orders -> {
              Map<Integer, List<Shipment>> all = Shipment.of(store, orders);
              return orders.stream()
                  .flatMap(order -> rows(order, all.getOrDefault(order.id(), List.of())))
                  .toList();
            });
  }

  private Selection.Page<StoredOrder> page() {
    OrderBook book = new OrderBook(store);
    String since = requireNonNullElse(wanted.filter().changedSince(), EVER);
    if (!wanted.keys().isEmpty()) {
      return new Selection.Page<>(
          book.numbered(wanted.keys()).values().stream()
              .flatMap(List::stream)
              .filter(order -> order.changed().compareTo(since) >= 0)
              .sorted(comparingInt(StoredOrder::id))
              .toList(),
          0);
    }
    List<StoredOrder> next = book.after(wanted.after(), since);
    return new Selection.Page<>(next, next.isEmpty() ? 0 : next.get(next.size() - 1).id());
  }

  /**
   * The cents by which the subtotal differs from the quantities times the prices go to the first
   * rows that can take them.
   */
  static List<Map<String, String>> rows(StoredOrder order) {
    Function<OrderItem.Line, BigDecimal> plain =
        line -> line.price().multiply(line.quantity()).setScale(4, RoundingMode.HALF_UP);
    BigDecimal rest =
        order.lines().stream()
            .map(plain)
            .reduce(
                new BigDecimal(order.values().getOrDefault(StoredOrder.SUBTOTAL, "0")),
                BigDecimal::subtract);
    List<Map<String, String>> rows = new ArrayList<>();
    for (OrderItem.Line line : order.lines()) {
      BigDecimal most = line.leeway().setScale(4, RoundingMode.DOWN).min(plain.apply(line));
      BigDecimal share = rest.min(most).max(most.negate());
      rest = rest.subtract(share);
      rows.add(row(order, line, plain.apply(line).add(share)));
    }
    return rows;
  }

  private static Map<String, String> row(StoredOrder order, OrderItem.Line line, BigDecimal total) {
    Map<String, String> row = new HashMap<>(order.values());
    row.computeIfPresent(OrderColumns.CREATED, (column, utc) -> utc.replace(' ', 'T') + "Z");
    Stream.concat(OrderColumns.AMOUNTS.stream(), Stream.of(OrderColumns.RATE))
        .forEach(
            column ->
                row.computeIfPresent(
                    column,
                    (same, text) -> text.isEmpty() ? text : Export.number(new BigDecimal(text))));
    row.putAll(
        Map.of(
            "sku", line.sku(),
            "name", requireNonNull(line.name()),
            "qty", Export.number(line.quantity()),
            "price", Export.number(line.price()),
            "row_total", Export.number(total),
            "tax_amount", Export.number(requireNonNull(line.tax())),
            "discount_amount", Export.number(requireNonNull(line.discount()))));
    return row;
  }

  /** A row for each tracking number and SKU. A shipment's further numbers come with no products. */
  private static Stream<Map<String, String>> rows(StoredOrder order, List<Shipment> shipments) {
    Map<List<String>, Map<String, String>> rows = new LinkedHashMap<>();
    for (Shipment shipment : shipments) {
      List<String> numbers =
          shipment.carriers().isEmpty() ? List.of("") : List.copyOf(shipment.carriers().keySet());
      BiFunction<String, String, Map<String, String>> row =
          (number, sku) ->
              rows.computeIfAbsent(
                  List.of(number, sku),
                  first ->
                      new HashMap<>(
                          Map.of(
                              ShipmentItem.ORDER,
                              order.number(),
                              ShipmentItem.TRACKING,
                              number,
                              ShipmentItem.CARRIER,
                              shipment.carriers().getOrDefault(number, ""),
                              ShipmentItem.SOURCE,
                              shipment.source(),
                              "sku",
                              sku)));
      order
          .bySku(shipment.quantities())
          .forEach(
              (sku, quantity) ->
                  row.apply(numbers.get(0), sku)
                      .merge(
                          "qty",
                          Export.number(quantity),
                          (first, more) -> Export.number(new BigDecimal(first).add(quantity))));
      numbers.stream().skip(1).forEach(number -> row.apply(number, "").remove(ShipmentItem.SOURCE));
    }
    return rows.values().stream();
  }
}
