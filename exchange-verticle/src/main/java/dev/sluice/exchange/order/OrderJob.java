package dev.sluice.exchange.order;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.RowsJob;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.Posting;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The rows of one order, which land or fail together. An order that is there is never changed. */
final class OrderJob extends RowsJob<OrderItem, List<StoredOrder>, Posting> {
  final Order order;
  private final StoreSession store;
  private List<StoredOrder> stored;
  private Optional<Placement> place = Optional.empty();
  private boolean taken;

  OrderJob(Rows<OrderItem> rows, Order order, List<StoredOrder> stored, StoreSession store) {
    super(rows);
    this.order = order;
    this.stored = stored;
    this.store = store;
  }

  boolean isNew() {
    return stored.isEmpty();
  }

  void place(Placements placements) {
    try {
      order.checkWhole();
      place = Optional.of(placements.of(order));
    } catch (RowFault fault) {
      rows.fail(fault);
    }
  }

  @Override
  public Optional<Posting> compare() {
    if (rows.open().isEmpty()) {
      return Optional.empty();
    }
    if (isNew()) {
      return place.map(this::creation);
    }
    Optional<StoredOrder> same =
        stored.stream().filter(one -> Differences.first(order, one).isEmpty()).findFirst();
    same.ifPresentOrElse(
        this::compareStatus,
        () -> rows.fail(differs(Differences.first(order, stored.get(0)).orElseThrow())));
    return Optional.empty();
  }

  private Posting creation(Placement where) {
    ObjectNode body = new OrderBody(order, where, store.schema().customers().countries()).json();
    if (!where.counters().isEmpty()) {
      body.set("counters", Wire.JSON.valueToTree(where.counters()));
    }
    if (needsStandIn(where)) {
      rows.warn(
          "The items of open orders point at the disabled product "
              + StandIn.SKU
              + ", which is made for that. Keep it: it stops Magento from counting stock twice when they are shipped or cancelled. Shipping them lowers no stock. "
              + ModuleRoutes.needed(store, "Links to their own products need"));
    }
    return new Posting(
        Stream.of(
                Change.of(OrderColumns.NUMBER, "", order.number()),
                Change.of(OrderColumns.STATUS, "", where.status()),
                Change.of(OrderColumns.EMAIL, "", order.value(OrderColumns.EMAIL)),
                Change.of("items", "", StringUtils.abbreviate(Order.describe(order.lines()), 200)),
                Change.of(
                    OrderColumns.TOTAL,
                    "",
                    order.rounded(order.grandTotal()).toPlainString() + " " + where.currency()))
            .map(change -> change.traced(Trace.loose()))
            .toList(),
        body);
  }

  private boolean needsStandIn(Placement where) {
    return where.open() && ModuleRoutes.current(store).isEmpty();
  }

  @Override
  public Optional<Posting> provide(Posting plan) {
    try {
      if (place.filter(this::needsStandIn).isPresent()) {
        int id = store.shared(StandIn.class, StandIn::new).id(store);
        plan.body().path("items").forEach(item -> ((ObjectNode) item).put("product_id", id));
      }
      return Optional.of(plan);
    } catch (RowFault fault) {
      rows.fail(fault);
      return Optional.empty();
    }
  }

  private void compareStatus(StoredOrder held) {
    String wanted = order.value(OrderColumns.STATUS);
    String status = held.values().getOrDefault(OrderColumns.STATUS, "");
    if (wanted.isEmpty() || wanted.equals(Names.column(status))) {
      return;
    }
    if (taken) {
      rows.fail(differs(Change.of(OrderColumns.STATUS, status, wanted)));
    } else {
      rows.skip(
          "The store has the order already, with the status "
              + RowFault.quote(status)
              + ". An import does not change that.");
    }
  }

  private RowFault differs(Change difference) {
    String both =
        RowFault.shown(difference.from())
            + " where the rows have "
            + RowFault.shown(difference.to());
    return taken
        ? new RowFault(
            RowFault.Code.NOT_KEPT,
            difference.field(),
            "the store made the order, but holds " + both + ". Check it in the admin panel.")
        : new RowFault(
            RowFault.Code.CONFLICT,
            difference.field(),
            "the store has an order "
                + order.number()
                + " already, with "
                + both
                + ". An import never changes an order. If this is another one, give it another number.");
  }

  @Override
  public void nowHolds(List<StoredOrder> state, Posting sent, Answer<List<StoredOrder>> answer) {
    stored = state;
    taken = answer instanceof Answer.Taken;
  }

  @Override
  protected boolean gives(OrderItem item, Change change) {
    return true;
  }
}
