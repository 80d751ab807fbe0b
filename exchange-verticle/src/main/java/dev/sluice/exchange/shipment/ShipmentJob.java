package dev.sluice.exchange.shipment;

import static dev.sluice.shared.item.ShipmentItem.SOURCE;
import static dev.sluice.shared.item.ShipmentItem.TRACKING;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.order.OrderBook;
import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ShipmentItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The rows that ship one order. Those that name products go first, and then those of the rest. */
final class ShipmentJob {
  private final Batch batch;
  private final StoreSession store;
  private final Rows<ShipmentItem> rows;
  private final List<Rows.Row<ShipmentItem>> all;
  private final Dispatch dispatch;
  private Shipping state;

  ShipmentJob(Batch batch, StoreSession store, Rows<ShipmentItem> rows, Shipping state) {
    this.batch = batch;
    this.store = store;
    this.rows = rows;
    this.all = rows.open();
    this.state = state;
    this.dispatch = new Dispatch(store);
  }

  /**
   * Waits for a write that an earlier attempt may have left on its way, even if the import is
   * halted.
   */
  void settle() {
    if (rows.unit().begun()
        && batch.ticket().attempt() > 1
        && !batch.checkOnly()
        && rows.open().stream().anyMatch(this::isDue)) {
      int known = state.shipments().size();
      dispatch.awaitStray(() -> reread().shipments().size() > known);
    }
  }

  void run() {
    failAmbiguous();
    groups(
            item -> item.part() != null,
            item -> List.of(Shipment.key(item.tracking()), item.source()))
        .forEach(this::ship);
    for (List<Rows.Row<ShipmentItem>> rest :
        groups(item -> item.part() == null, ShipmentItem::source)) {
      holdBack(rest);
      ship(rest.stream().filter(row -> !rows.failed(row)).toList());
    }
  }

  private Collection<List<Rows.Row<ShipmentItem>>> groups(
      Predicate<ShipmentItem> among, Function<ShipmentItem, Object> key) {
    return rows.open().stream()
        .filter(row -> among.test(row.item()))
        .collect(groupingBy(row -> key.apply(row.item()), LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** The same for a row and its repeats. */
  private static Object subject(ShipmentItem item) {
    return List.of(
        Shipment.key(item.tracking()), item.part() == null ? "" : Names.key(item.part().sku()));
  }

  /** Such rows could be a correction, or two lots. */
  private void failAmbiguous() {
    for (List<Rows.Row<ShipmentItem>> same :
        groups(item -> item.part() != null, ShipmentJob::subject)) {
      if (same.stream()
              .map(
                  row ->
                      Decimals.plain(requireNonNull(row.item().part()).quantity())
                          + " "
                          + row.item().source())
              .distinct()
              .count()
          > 1) {
        String lines =
            same.stream()
                .map(row -> Integer.toString(row.member().line()))
                .collect(joining(" and "));
        same.forEach(
            row ->
                rows.fail(
                    row,
                    new RowFault(
                        RowFault.Code.BAD_VALUE,
                        "qty",
                        "the lines "
                            + lines
                            + " have one SKU under one tracking number, with different quantities or sources. Make one row of them.")));
      }
    }
  }

  /** The rest would take along what a failed row was to ship. */
  private void holdBack(List<Rows.Row<ShipmentItem>> rest) {
    Optional<Integer> failed =
        all.stream()
            .filter(row -> row.item().part() != null && rows.failed(row))
            .map(row -> row.member().line())
            .findFirst();
    if (failed.isPresent() || rows.unit().partial()) {
      RowFault fault =
          new RowFault(
              RowFault.Code.DEPENDENCY,
              ShipmentItem.ORDER,
              "the rest of the order was not shipped, because "
                  + failed.map(line -> "its row on line " + line).orElse("another of its rows")
                  + " has failed. Correct that row first.");
      rest.stream().filter(this::isDue).forEach(row -> rows.fail(row, fault));
    }
  }

  /** Fails a row that cannot be shipped. */
  private boolean isDue(Rows.Row<ShipmentItem> row) {
    try {
      return !state.due(row.item()).isEmpty();
    } catch (RowFault fault) {
      rows.fail(row, fault);
      return false;
    }
  }

  private void ship(List<Rows.Row<ShipmentItem>> group) {
    Map<Object, Rows.Row<ShipmentItem>> due = new LinkedHashMap<>();
    List<Rows.Row<ShipmentItem>> repeats = new ArrayList<>();
    for (Rows.Row<ShipmentItem> row : group) {
      boolean open = isDue(row);
      Optional<String> skipped = batch.options().behaviour().skips(rows.unit(), !open);
      if (rows.failed(row)) {
        continue;
      }
      if (skipped.isPresent()) {
        rows.skip(row, skipped.get());
      } else if (!open) {
        explainShipped(row);
      } else if (due.putIfAbsent(subject(row.item()), row) != null) {
        repeats.add(row);
      }
    }
    if (!due.isEmpty() && !send(List.copyOf(due.values()))) {
      repeats.forEach(
          row ->
              rows.fail(
                  row,
                  new RowFault(
                      RowFault.Code.DEPENDENCY, TRACKING, "it repeats a row that has failed.")));
    } else if (!repeats.isEmpty()) {
      rows.warn(
          "Some rows repeat an order, a tracking number and a SKU. Each counts once. If they are separate lots, add them up in one row.");
    }
  }

  private void explainShipped(Rows.Row<ShipmentItem> row) {
    if (row.item().part() == null && !state.left().isEmpty()) {
      rows.skip(
          row,
          "The order has this tracking number already, so the rest of it was not shipped. To ship that, give it a number of its own.");
    } else if (row.item().part() != null && row.item().tracking().isEmpty()) {
      rows.warn(
          "Some rows have no tracking number, and match a shipment that has none. They were taken for repeats. To ship again, give them a number.");
    }
  }

  private boolean send(List<Rows.Row<ShipmentItem>> due) {
    List<ShipmentItem> items = due.stream().map(Rows.Row::item).toList();
    return new CallJob<>(batch, rows, due)
        .run(
            () ->
                Parcel.of(state, items, source(items.get(0)))
                    .flatMap(
                        parcel -> {
                          if (batch.checkOnly()) {
                            state = state.with(parcel.shipment());
                          }
                          return CallWay.Write.of(
                              parcel.changes(),
                              () ->
                                  dispatch.send(
                                      parcel,
                                      () ->
                                          reread().shipments().size()
                                              > parcel.before().shipments().size()));
                        }),
            this::reread);
  }

  /**
   * Left to itself, Magento takes the source "default", even for a website that does not sell from
   * it.
   */
  private String source(ShipmentItem item) {
    StoreSchema schema = store.schema();
    if (!schema.inventory().enabled()) {
      return "";
    }
    List<String> sources =
        schema.sites().views().stream()
            .filter(view -> view.id() == state.order().view())
            .flatMap(
                view ->
                    schema.outlets().stream()
                        .filter(outlet -> outlet.website() == view.websiteId()))
            .map(StoreSchema.Outlet::sources)
            .findFirst()
            .orElse(schema.inventory().sources());
    if (item.source().isEmpty() ? sources.size() != 1 : !sources.contains(item.source())) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          SOURCE,
          (item.source().isEmpty()
                  ? "the cell is empty"
                  : RowFault.quote(item.source()) + " is not for this order")
              + ". Name one of the sources that its website sells from: "
              + String.join(", ", sources)
              + ".");
    }
    return item.source().isEmpty() ? sources.get(0) : item.source();
  }

  /** The shipments are read last, since they decide whether a row has landed. */
  private Shipping reread() {
    StoredOrder known = state.order();
    StoredOrder order =
        new OrderBook(store)
                .numbered(List.of(known.number()))
                .getOrDefault(Names.key(known.number()), List.of())
                .stream()
                .filter(one -> one.id() == known.id())
                .findFirst()
                .orElse(known);
    state =
        new Shipping(order, Shipment.of(store, List.of(order)).getOrDefault(order.id(), List.of()));
    return state;
  }
}
