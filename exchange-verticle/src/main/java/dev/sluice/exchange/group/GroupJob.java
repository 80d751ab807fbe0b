package dev.sluice.exchange.group;

import static dev.sluice.shared.item.CustomerGroupItem.TAX_CLASS;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.CallJob;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CustomerGroupItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of one customer group. */
final class GroupJob {
  private static final String NAME = "customer_group_code";
  private static final String TIE = "group";

  private final Batch batch;
  private final Rows<CustomerGroupItem> rows;
  private final Groups groups;
  private final List<StoreSchema.Named> taxClasses;
  private final String code;
  private Optional<Groups.Group> stored;

  GroupJob(
      Batch batch,
      Rows<CustomerGroupItem> rows,
      Groups groups,
      List<StoreSchema.Named> taxClasses,
      List<Groups.Group> all) {
    this.batch = batch;
    this.rows = rows;
    this.groups = groups;
    this.taxClasses = taxClasses;
    this.code = rows.first().code();
    this.stored = Groups.find(all, code);
  }

  void run() {
    Runnable reread = () -> stored = Groups.find(groups.all(), code);
    if (batch.options().behaviour() == Behaviour.DELETE || rows.first().remove()) {
      CallJob<CustomerGroupItem> job = new CallJob<>(batch, rows, rows.open());
      if (mayGo()) {
        job.run(() -> stored.flatMap(this::deletion), reread);
      }
      return;
    }
    Optional<Integer> taxClass = taxClass();
    CallJob<CustomerGroupItem> job = new CallJob<>(batch, rows, rows.open());
    if (!rows.open().isEmpty() && job.admitted(stored.isPresent())) {
      job.run(
          () ->
              stored.isEmpty()
                  ? creation(taxClass.orElseGet(groups::usualTaxClass))
                  : taxClass.flatMap(id -> update(stored.orElseThrow(), id)),
          reread);
    }
  }

  /** The last that a row names. */
  private Optional<Integer> taxClass() {
    Names<StoreSchema.Named> names =
        Names.of(taxClasses, StoreSchema.Named::name)
            .with(taxClasses, one -> Integer.toString(one.id()));
    Optional<Integer> last = Optional.empty();
    for (Rows.Row<CustomerGroupItem> row : rows.open()) {
      String name = row.item().taxClass();
      try {
        last =
            name == null
                ? last
                : Optional.of(names.require(TAX_CLASS, name, "a tax class of customers").id());
      } catch (RowFault fault) {
        rows.fail(row, fault);
      }
    }
    return last;
  }

  /**
   * Magento would move a deleted group's customers to another, and no undo could move them back.
   */
  private boolean mayGo() {
    int customers = stored.map(groups::customersIn).orElse(0);
    if (customers > 0) {
      String why =
          "has customers ("
              + customers
              + "), and was not deleted. Move them to another group first.";
      if (batch.options().undoes()) {
        rows.skip(RowFault.quote(code) + " " + why);
      } else {
        rows.fail(RowFault.value(CustomerGroupItem.CODE, code, why));
      }
    }
    return customers == 0;
  }

  private Optional<CallWay.Write> deletion(Groups.Group group) {
    rows.warn(
        "A deleted group takes its tier prices along, and an undo does not bring those back.");
    return CallWay.Write.of(
        List.of(Change.of(NAME, group.code(), "").traced(trace(group.taxClass(), null))),
        () -> groups.store().call(StoreCall.delete(Groups.ROUTE + "/" + group.id())));
  }

  private Optional<CallWay.Write> creation(int taxClass) {
    rows.warn(Groups.NEEDS_PRICES);
    Trace trace = trace(null, taxClass);
    return CallWay.Write.of(
        List.of(
            Change.of(NAME, "", code).traced(trace),
            Change.of(TAX_CLASS, "", Groups.nameOf(taxClasses, taxClass)).traced(trace)),
        () -> groups.save(null, code, taxClass));
  }

  private Optional<CallWay.Write> update(Groups.Group group, int taxClass) {
    return CallWay.Write.of(
        group.taxClass() == taxClass
            ? List.of()
            : List.of(
                Change.of(
                        TAX_CLASS,
                        Groups.nameOf(taxClasses, group.taxClass()),
                        Groups.nameOf(taxClasses, taxClass))
                    .traced(trace(group.taxClass(), taxClass))),
        () -> groups.save(group.id(), group.code(), taxClass));
  }

  /** Takes the tax classes, or null where there is no group. */
  private Trace trace(@Nullable Integer before, @Nullable Integer after) {
    return Trace.of(
        TIE,
        Objects.toString(before, ""),
        Objects.toString(after, ""),
        new CustomerGroupItem(
            stored.map(Groups.Group::code).orElse(code),
            before == null ? null : before.toString(),
            before == null));
  }
}
