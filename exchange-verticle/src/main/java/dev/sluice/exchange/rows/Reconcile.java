package dev.sluice.exchange.rows;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.fault.RowFault;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Brings one thing in the store to what some rows want, by plain calls: plan a write, make it, read
 * again and plan again, until nothing is left. A change that is planned twice was not kept.
 */
public final class Reconcile<T> {
  /** A write, and the changes that it is to make. */
  public record Write(List<Change> changes, Runnable send) {
    /** None if there are no changes. */
    public static Optional<Write> of(List<Change> changes, Runnable send) {
      return changes.isEmpty() ? Optional.empty() : Optional.of(new Write(changes, send));
    }
  }

  private final Rows<T> unit;
  private final List<Rows.Row<T>> rows;
  private final Batch batch;

  public Reconcile(Batch batch, Rows<T> unit, List<Rows.Row<T>> rows) {
    this.batch = batch;
    this.unit = unit;
    this.rows = rows;
  }

  /** Skips the rows if the behaviour says so, and returns whether they go on. */
  public boolean admitted(boolean exists) {
    Optional<String> reason = batch.options().behaviour().skips(unit.unit(), exists);
    reason.ifPresent(why -> rows.forEach(row -> unit.skip(row, why)));
    return reason.isEmpty();
  }

  /** The rows' values, with later ones over earlier ones. */
  public Map<String, String> merged(Function<T, Map<String, String>> values) {
    Map<String, String> merged = new LinkedHashMap<>();
    rows.forEach(row -> merged.putAll(values.apply(row.item())));
    return merged;
  }

  public void fail(RowFault fault) {
    rows.forEach(row -> unit.fail(row, fault));
  }

  /** Either may throw a RowFault. Returns whether the rows came through. */
  public boolean run(Supplier<Optional<Write>> plan, Runnable reread) {
    Attempts attempts = new Attempts();
    Set<Change> sent = new HashSet<>();
    try {
      for (Optional<Write> next = plan.get(); next.isPresent(); next = plan.get()) {
        Write write = next.get();
        for (Change change : write.changes()) {
          if (sent.contains(Change.of(change.field(), "", requireNonNullElse(change.to(), "")))) {
            missed(write);
            throw notKept(change, "");
          }
          rows.forEach(row -> unit.intend(row, change));
        }
        if (batch.checkOnly()) {
          return true;
        }
        try {
          write.send().run();
          write
              .changes()
              .forEach(
                  change ->
                      sent.add(Change.of(change.field(), "", requireNonNullElse(change.to(), ""))));
        } catch (Refusal refusal) {
          if (!attempts.againAfter(refusal)) {
            if (!refusal.mayPass()) {
              missed(write);
            }
            throw refusal.toRowFault("");
          }
          Attempts.pause(List.of(attempts));
        }
        reread.run();
      }
      return true;
    } catch (RowFault fault) {
      fail(fault);
      return false;
    }
  }

  private void missed(Write write) {
    write.changes().forEach(change -> rows.forEach(row -> unit.missed(row, change)));
  }

  /** For a change that is still due after the store said that it made it. */
  public static RowFault notKept(Change change, String more) {
    String cause =
        change.to() != null && change.to().chars().anyMatch(c -> Character.isSurrogate((char) c))
            ? " Its database cannot hold emoji: remove them."
            : more;
    return new RowFault(
        RowFault.Code.NOT_KEPT,
        change.field(),
        "the store answered that it saved "
            + RowFault.shown(change.to())
            + ", but holds "
            + RowFault.shown(change.from())
            + "."
            + cause);
  }
}
