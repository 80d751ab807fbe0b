package dev.sluice.exchange.run;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.CallWay;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.fault.RowFault;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Some rows that speak of one thing which is written by plain calls, such as a category or a
 * customer.
 */
public final class CallJob<T> {
  private final Batch batch;
  private final Rows<T> unit;
  private final List<Rows.Row<T>> rows;

  public CallJob(Batch batch, Rows<T> unit, List<Rows.Row<T>> rows) {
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
  public boolean run(Supplier<Optional<CallWay.Write>> compare, Runnable reread) {
    try {
      reconcile(new Calls(compare), reread, batch.checkOnly());
    } catch (RowFault fault) {
      fail(fault);
    }
    return !failed();
  }

  /** Runs the loop for one job whose state lies with its caller. */
  public static void reconcile(Job<Boolean, CallWay.Write> job, Runnable reread, boolean preview) {
    Reading<Boolean, Job<Boolean, CallWay.Write>> reading =
        jobs -> {
          reread.run();
          return List.of(true);
        };
    new Reconciler<>(reading, List.of(new CallWay()), preview).run(List.of(job));
  }

  private boolean failed() {
    return rows.stream().allMatch(unit::failed);
  }

  /** The thing's state lies with the caller, whose comparison sees it. */
  private final class Calls implements Job<Boolean, CallWay.Write> {
    private final Supplier<Optional<CallWay.Write>> compare;

    Calls(Supplier<Optional<CallWay.Write>> compare) {
      this.compare = compare;
    }

    @Override
    public Optional<CallWay.Write> compare() {
      return failed() ? Optional.empty() : compare.get();
    }

    @Override
    public void intend(CallWay.Write plan) {
      plan.changes().forEach(change -> rows.forEach(row -> unit.intend(row, change)));
    }

    @Override
    public void nowHolds(Boolean read, CallWay.Write sent, Answer<Boolean> answer) {}

    @Override
    public void landed(String way, Tries tries) {
      unit.took(way);
    }

    @Override
    public void missed(List<Change> changes) {
      changes.forEach(change -> rows.forEach(row -> unit.missed(row, change)));
    }

    @Override
    public void fail(List<Change> changes, RowFault fault) {
      CallJob.this.fail(fault);
    }

    @Override
    public void postpone() {
      unit.postpone(false);
    }
  }
}
