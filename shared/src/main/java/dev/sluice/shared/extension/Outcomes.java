package dev.sluice.shared.extension;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.BatchResult;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Outcome;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.fault.RowFault;
import java.util.ArrayList;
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
  private final Map<Integer, String> written = new HashMap<>();
  private final Map<String, Map<String, String>> marks = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> ways = new HashSet<>();

  /** Notes a change before it is sent. It reaches the ledger ahead of the next write. */
  public synchronized void intend(Unit.Member row, Change change) {
    List<Change> known = changes.computeIfAbsent(row.number(), number -> new ArrayList<>());
    if (known.stream().noneMatch(other -> other.field().equals(change.field()))) {
      known.add(change);
      unannounced.add(row.number());
      written.remove(row.number());
    }
  }

  /** The store holds the row's values: it is completed if it changed any, and else unchanged. */
  public synchronized void done(Unit.Member row) {
    end(row, changes.containsKey(row.number()) ? RowStatus.COMPLETED : RowStatus.UNCHANGED, null);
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
    outcomes.putIfAbsent(
        row.number(),
        new Outcome(
            row.number(),
            status,
            null,
            message,
            changes.containsKey(row.number()) ? json(row.number()) : null));
  }

  private String json(int row) {
    return written.computeIfAbsent(
        row, number -> Change.write(changes.getOrDefault(number, List.of())));
  }

  /** For the runtime: a way that a write takes to the store. */
  public synchronized void took(String way) {
    ways.add(way);
  }

  /** For the runtime: the changes noted since it last asked. */
  public synchronized Map<Integer, String> takeUnannounced() {
    Map<Integer, String> taken =
        unannounced.stream().collect(Collectors.toMap(row -> row, this::json));
    unannounced.clear();
    return taken;
  }

  /** For the runtime. In a pass that only checks, every row that did not fail goes on. */
  public synchronized BatchResult result(Batch batch) {
    List<Outcome> all = new ArrayList<>();
    for (Unit unit : batch.units()) {
      for (Unit.Member row : unit.rows()) {
        all.add(
            batch.checkOnly() && !failed(row)
                ? new Outcome(row.number(), RowStatus.PENDING, null, null, null)
                : requireNonNull(
                    outcomes.get(row.number()),
                    () -> "Line " + row.line() + " was given no outcome"));
      }
    }
    return new BatchResult(all, batch.checkOnly() ? Map.of() : marks, warnings, ways);
  }
}
