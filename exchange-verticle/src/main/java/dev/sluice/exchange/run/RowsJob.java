package dev.sluice.exchange.run;

import dev.sluice.exchange.edits.Plan;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.fault.RowFault;
import java.util.List;

/**
 * A unit's rows, as the job of one thing in the store.
 *
 * @param <T> the rows' item
 */
public abstract class RowsJob<T, S, P extends Plan> implements Job<S, P> {
  protected final Rows<T> rows;

  protected RowsJob(Rows<T> rows) {
    this.rows = rows;
  }

  /** Whether a change is the work of a row. */
  protected abstract boolean gives(T item, Change change);

  /** Those of the rows that have not ended. */
  protected List<T> items() {
    return rows.open().stream().map(Rows.Row::item).toList();
  }

  @Override
  public void intend(P plan) {
    plan.changes()
        .forEach(change -> owners(List.of(change)).forEach(row -> rows.intend(row, change)));
  }

  @Override
  public void landed(String way, Tries tries) {
    rows.took(way);
  }

  @Override
  public void missed(List<Change> changes) {
    changes.forEach(change -> rows.open().forEach(row -> rows.missed(row, change)));
  }

  @Override
  public void fail(List<Change> changes, RowFault fault) {
    owners(changes).forEach(row -> rows.fail(row, fault));
  }

  @Override
  public void postpone() {
    rows.postpone(false);
  }

  /** All rows, if none gives the changes. */
  private List<Rows.Row<T>> owners(List<Change> changes) {
    List<Rows.Row<T>> owners =
        rows.open().size() == 1
            ? rows.open()
            : rows.open().stream()
                .filter(row -> changes.stream().anyMatch(change -> gives(row.item(), change)))
                .toList();
    return owners.isEmpty() ? rows.open() : owners;
  }
}
