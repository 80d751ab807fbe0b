package dev.sluice.exchange.rows;

import static java.util.Comparator.comparingInt;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A unit's rows with their items read, and the ways to end them. */
public final class Rows<T> {
  /** One row. */
  public record Row<T>(Unit.Member member, T item) {}

  private final Unit unit;
  private final Outcomes outcomes;
  private final List<Row<T>> all;
  private List<Row<T>> open;

  private Rows(Unit unit, Class<T> type, Outcomes outcomes) {
    this.unit = unit;
    this.outcomes = outcomes;
    // A row that was added for a configurable comes last in the ledger, and has the line of its
    // group.
    this.all =
        unit.rows().stream()
            .sorted(comparingInt(Unit.Member::line))
            .map(member -> new Row<>(member, Wire.fromJson(member.item(), type)))
            .toList();
    this.open = all;
  }

  public static <T> List<Rows<T>> of(Batch batch, Class<T> type, Outcomes outcomes) {
    return batch.units().stream().map(unit -> new Rows<>(unit, type, outcomes)).toList();
  }

  public Unit unit() {
    return unit;
  }

  public T first() {
    return all.get(0).item();
  }

  /** The rows that have no outcome yet, in file order. */
  public List<Row<T>> open() {
    return open;
  }

  /** Whether the lists that these rows give may be taken as whole, so that the rest is removed. */
  public boolean whole() {
    return !unit.partial() && all.stream().noneMatch(row -> outcomes.failed(row.member()));
  }

  /** Gives the open rows other items. */
  public void rewrite(UnaryOperator<T> change) {
    open = open.stream().map(row -> new Row<>(row.member(), change.apply(row.item()))).toList();
  }

  /** See {@link Outcomes#remark}. */
  public void remark(Row<T> row, String text) {
    outcomes.remark(row.member(), text);
  }

  public void intend(Row<T> row, Change change) {
    outcomes.intend(row.member(), change);
  }

  public void intend(Row<T> row, List<Change> changes) {
    outcomes.intend(row.member(), changes);
  }

  /** Whether the item of an open row passes a test. */
  public boolean any(Predicate<T> test) {
    for (Row<T> row : open) {
      if (test.test(row.item())) {
        return true;
      }
    }
    return false;
  }

  public boolean failed(Row<T> row) {
    return outcomes.failed(row.member());
  }

  /** Notes a way that carried these rows, unless none is left. */
  public void took(String way) {
    if (!open.isEmpty()) {
      outcomes.took(way);
    }
  }

  public void savedSingly(Row<T> row, String why) {
    outcomes.savedSingly(row.member(), why);
  }

  public void warn(String warning) {
    outcomes.warn(warning);
  }

  /** See {@link Outcomes#missed}. */
  public void missed(Row<T> row, Change due) {
    outcomes.missed(row.member(), due);
  }

  public void fail(Row<T> row, RowFault fault) {
    outcomes.fail(row.member(), fault);
    close(row);
  }

  public void fail(RowFault fault) {
    open().forEach(row -> fail(row, fault));
  }

  public void skip(Row<T> row, String reason) {
    outcomes.skip(row.member(), reason);
    close(row);
  }

  public void skip(String reason) {
    open().forEach(row -> skip(row, reason));
  }

  public void defer() {
    open().forEach(row -> outcomes.defer(row.member()));
  }

  /** See {@link Outcomes#postpone}. */
  public void postpone(boolean partlyWritten) {
    open.forEach(row -> outcomes.postpone(row.member(), partlyWritten));
    open = List.of();
  }

  /** Does the work and ends the rows, unless the import is halted. */
  public void unlessHalted(StoreSession store, Runnable work) {
    if (store.halted()) {
      postpone(false);
    } else {
      work.run();
      done();
    }
  }

  public void done() {
    open.forEach(row -> outcomes.done(row.member()));
  }

  private void close(Row<T> row) {
    open = open.stream().filter(other -> other.member().number() != row.member().number()).toList();
  }

  /**
   * Fails the rows whose SKU differs from the given one by more than letter case. The store's
   * database ignores accents too, and would rename the product.
   */
  public void refuseLookalikes(String sku, Function<T, String> skuOf) {
    for (Row<T> row : open) {
      if (!skuOf.apply(row.item()).equalsIgnoreCase(Names.trim(sku))) {
        fail(
            row,
            RowFault.value(
                "sku",
                skuOf.apply(row.item()),
                "differs from the SKU \""
                    + sku
                    + "\" only by accents, and the store cannot tell them apart. Spell it alike, or use another SKU."));
      }
    }
  }

  public static RowFault noProduct(String sku) {
    return new RowFault(
        RowFault.Code.NOT_FOUND,
        "sku",
        RowFault.quote(sku)
            + " is not a product in the store. Check the SKU, or import the product first.");
  }
}
