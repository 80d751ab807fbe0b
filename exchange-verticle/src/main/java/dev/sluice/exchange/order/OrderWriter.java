package dev.sluice.exchange.order;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Reading;
import dev.sluice.exchange.run.Reconciler;
import dev.sluice.exchange.ways.PostingWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes orders. The store takes a number only once in a store view, so a repeated write is safe.
 */
public final class OrderWriter implements ItemWriter {
  @Override
  public String name() {
    return "order";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    List<Rows<OrderItem>> units = Rows.of(batch, OrderItem.class, outcomes);
    failPartial(units, store);
    OrderBook book = new OrderBook(store);
    Map<String, List<StoredOrder>> found =
        book.numbered(units.stream().map(rows -> rows.first().number()).toList());
    List<OrderJob> jobs = new ArrayList<>();
    for (Rows<OrderItem> rows : units) {
      List<StoredOrder> stored = found.getOrDefault(rows.unit().key(), List.of());
      batch.options().behaviour().skips(rows.unit(), !stored.isEmpty()).ifPresent(rows::skip);
      try {
        if (!rows.open().isEmpty()) {
          jobs.add(
              new OrderJob(
                  rows,
                  Order.of(rows.open().stream().map(Rows.Row::item).toList()),
                  stored,
                  store));
        }
      } catch (RowFault fault) {
        rows.fail(fault);
      }
    }
    List<OrderJob> fresh = jobs.stream().filter(OrderJob::isNew).toList();
    Placements placements =
        new Placements(store, fresh.stream().map(job -> job.order).toList(), outcomes::warn);
    fresh.forEach(job -> job.place(placements));
    Reading<List<StoredOrder>, OrderJob> reading =
        some -> {
          Map<String, List<StoredOrder>> now =
              book.numbered(some.stream().map(job -> job.order.number()).toList());
          return some.stream()
              .map(job -> now.getOrDefault(Names.key(job.order.number()), List.of()))
              .toList();
        };
    new Reconciler<>(reading, List.of(way(store)), batch.checkOnly()).run(jobs);
    units.forEach(Rows::done);
  }

  private static PostingWay<List<StoredOrder>> way(StoreSession store) {
    return ModuleRoutes.current(store).isPresent()
        ? PostingWay.byModule(store, "orders")
        : PostingWay.byCalls(
            store,
            order ->
                StoreCall.post(
                    "V1/orders", Wire.object().set("entity", order), StoreCall.Effect.ONCE));
  }

  /** An order cannot be given its missing item later. */
  private static void failPartial(List<Rows<OrderItem>> units, StoreSession store) {
    List<Rows<OrderItem>> partial = units.stream().filter(rows -> !rows.whole()).toList();
    if (partial.isEmpty()) {
      return;
    }
    Siblings siblings =
        store.siblings(partial.stream().map(rows -> rows.unit().key()).collect(toSet()));
    for (Rows<OrderItem> rows : partial) {
      String which =
          Optional.ofNullable(siblings.byUnit().get(rows.unit().key()))
              .filter(other -> other.status() == RowStatus.FAILED)
              .map(other -> "its row on line " + other.line() + " has failed")
              .orElse(
                  "it may lack an item: one of its rows was left out, or a failed row next to them has no number that can be read");
      rows.fail(
          new RowFault(
              RowFault.Code.DEPENDENCY,
              OrderColumns.NUMBER,
              "the order "
                  + rows.first().number()
                  + " was not imported, because "
                  + which
                  + ". Correct that, and send all of its rows again."));
    }
  }
}
