package dev.sluice.exchange.shipment;

import dev.sluice.exchange.order.OrderBook;
import dev.sluice.exchange.order.StoredOrder;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ShipmentItem;
import java.util.List;
import java.util.Map;

/** Ships orders. */
public final class ShipmentWriter implements ItemWriter {
  private static final int AT_ONCE = 3;

  @Override
  public String name() {
    return "shipment";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    List<Rows<ShipmentItem>> units = Rows.of(batch, ShipmentItem.class, outcomes);
    Map<String, List<StoredOrder>> orders =
        new OrderBook(store).numbered(units.stream().map(rows -> rows.first().order()).toList());
    Map<Integer, List<Shipment>> shipments =
        Shipment.of(store, orders.values().stream().flatMap(List::stream).toList());
    Threads.sideBySide(
        units,
        AT_ONCE,
        rows -> {
          List<StoredOrder> found = orders.getOrDefault(rows.unit().key(), List.of());
          if (found.size() == 1) {
            Shipping state =
                new Shipping(found.get(0), shipments.getOrDefault(found.get(0).id(), List.of()));
            ShipmentJob job = new ShipmentJob(batch, store, rows, state);
            job.settle();
            rows.unlessHalted(store, job::run);
          } else {
            rows.fail(unknown(rows.first().order(), found.size()));
          }
          return rows;
        });
  }

  private static RowFault unknown(String number, int found) {
    return found > 1
        ? RowFault.value(
            ShipmentItem.ORDER,
            number,
            "is the number of orders in several store views. Ship it in the admin panel.")
        : new RowFault(
            RowFault.Code.NOT_FOUND,
            ShipmentItem.ORDER,
            RowFault.quote(number)
                + " is not an order in the store."
                + (number.matches("[1-9]\\d{0,7}")
                    ? " If a spreadsheet has cut zeros off its start, format the column as text."
                    : " Check the number, or import the order first."));
  }
}
