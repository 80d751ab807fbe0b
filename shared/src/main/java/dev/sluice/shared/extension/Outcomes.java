package dev.sluice.shared.extension;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Hindrance;
import dev.sluice.shared.applying.Outcome;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.fault.RowFault;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects what becomes of a batch's rows. A row's first outcome stands, unless it fails later. */
public final class Outcomes {
  private final Map<Integer, Outcome> outcomes = new HashMap<>();
  private final Map<Integer, List<Change>> changes = new HashMap<>();
  private final Set<Integer> unannounced = new HashSet<>();
  private final Set<Integer> announced = new HashSet<>();
  private final Map<Integer, String> written = new HashMap<>();
  private final Map<Integer, String> remarks = new HashMap<>();
  private final Map<String, Map<String, String>> marks = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> ways = new HashSet<>();
  private final Map<Integer, String> singleSaves = new HashMap<>();
  private final Map<Hindrance, Integer> hindered = new EnumMap<>(Hindrance.class);

  /** Notes a change before it is sent. It reaches the ledger ahead of the next write. */
  public synchronized void intend(Unit.Member row, Change change) {
    intend(row, List.of(change));
  }

  /** The same, for changes of different values. */
  public synchronized void intend(Unit.Member row, List<Change> more) {
    if (more.isEmpty()) {
      return;
    }
    List<Change> merged = Change.merge(intended(row), more);
    if (!merged.equals(changes.put(row.number(), merged))) {
      unannounced.add(row.number());
      written.remove(row.number());
    }
  }

  /**
   * Notes that a change is still due after its write, so that the ledger has what the store really
   * holds.
   */
  public synchronized void missed(Unit.Member row, Change due) {
    changes.put(
        row.number(),
        intended(row).stream()
            .filter(known -> !known.id().equals(due.id()) || !known.before().equals(due.before()))
            .map(
                known ->
                    known.id().equals(due.id()) ? known.endingAt(due.from(), due.before()) : known)
            .toList());
    written.remove(row.number());
  }

  public synchronized List<Change> intended(Unit.Member row) {
    return changes.getOrDefault(row.number(), List.of());
  }

  /** The store holds the row's values: it is completed if it changed any, and else unchanged. */
  public synchronized void done(Unit.Member row) {
    String remark = remarks.get(row.number());
    end(
        row,
        !intended(row).isEmpty()
            ? RowStatus.COMPLETED
            : remark == null ? RowStatus.UNCHANGED : RowStatus.SKIPPED,
        remark);
  }

  /** Says what of a row is left out. If it changes nothing else, it ends as skipped. */
  public synchronized void remark(Unit.Member row, String text) {
    remarks.merge(row.number(), text, (first, then) -> first + " " + then);
  }

  /** The row comes again in the next pass. */
  public synchronized void defer(Unit.Member row) {
    end(row, RowStatus.PENDING, null);
  }

  /**
   * The import is halted, and the row comes again when it goes on. Says whether any of it was
   * written.
   */
  public synchronized void postpone(Unit.Member row, boolean partlyWritten) {
    if (!partlyWritten) {
      changes.remove(row.number());
    }
    end(row, RowStatus.PROCESSING, null);
  }

  public synchronized void skip(Unit.Member row, String reason) {
    end(row, RowStatus.SKIPPED, reason);
  }

  /** The row keeps the changes that may have reached the store. */
  public synchronized void fail(Unit.Member row, RowFault fault) {
    if (!failed(row)) {
      outcomes.put(
          row.number(),
          new Outcome(row.number(), RowStatus.FAILED, fault.code(), fault.at(row.line()), null));
    }
  }

  public synchronized boolean failed(Unit.Member row) {
    Outcome outcome = outcomes.get(row.number());
    return outcome != null && outcome.status() == RowStatus.FAILED;
  }

  /** Sets all of a unit's marks, which later imports into this store get with the unit. */
  public synchronized void mark(Unit unit, Map<String, String> all) {
    if (!all.equals(unit.marks())) {
      marks.put(unit.key(), Map.copyOf(all));
    }
  }

  /** Adds a warning to the import, once. It should name no line. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  private void end(Unit.Member row, RowStatus status, @Nullable String message) {
    outcomes.putIfAbsent(row.number(), new Outcome(row.number(), status, null, message, null));
  }

  private String json(int row) {
    return written.computeIfAbsent(
        row, number -> Change.write(changes.getOrDefault(number, List.of())));
  }

  /**
   * Notes that a row went by a single save where a quicker way was wanted, with the reason and the
   * remedy.
   */
  public synchronized void savedSingly(Unit.Member row, String why) {
    singleSaves.putIfAbsent(row.number(), why);
  }

  /** Counts a product that the batch created, and that shoppers cannot buy or find. */
  public synchronized void hindered(Hindrance cause) {
    hindered.merge(cause, 1, Integer::sum);
  }

  /** Whether some rows are completed, and no way is known to have carried them. */
  public synchronized boolean lacksWays() {
    return ways.isEmpty()
        && outcomes.values().stream().anyMatch(outcome -> outcome.status() == RowStatus.COMPLETED);
  }

  /**
   * Notes a way that carried rows to the store. For a writer that notes none, the runtime notes
   * those of its calls.
   */
  public synchronized void took(String way) {
    ways.add(way);
  }

  /** For the runtime: the changes noted since it last asked. */
  public synchronized Map<Integer, String> takeUnannounced() {
    Map<Integer, String> taken =
        unannounced.stream().collect(Collectors.toMap(row -> row, this::json));
    announced.addAll(unannounced);
    unannounced.clear();
    return taken;
  }

  /**
   * For the runtime. In a check, completed means that the row would be, as does no outcome at all.
   */
  public synchronized BatchResult result(Batch batch) {
    List<Outcome> all = new ArrayList<>();
    for (Unit unit : batch.units()) {
      for (Unit.Member row : unit.rows()) {
        if (batch.checkOnly()) {
          end(row, RowStatus.COMPLETED, null);
        }
        Outcome outcome =
            requireNonNull(
                outcomes.get(row.number()), () -> "Line " + row.line() + " was given no outcome");
        boolean changed =
            !intended(row).isEmpty() && (!failed(row) || announced.contains(row.number()));
        all.add(
            changed
                ? new Outcome(
                    row.number(),
                    outcome.status(),
                    outcome.errorCode(),
                    outcome.message(),
                    json(row.number()))
                : outcome);
      }
    }
    return new BatchResult(all, marks, warnings, ways, singleSaves, hindered);
  }
}
