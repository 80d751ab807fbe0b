package dev.sluice.gateway.running;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.sluice.gateway.changes.Overlaps;
import dev.sluice.gateway.changes.UndoChoice;
import dev.sluice.gateway.ledger.Passes;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Undone;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.UndoScope;
import dev.sluice.shared.staging.Parsed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * Stages an undo: one row for each unit that the earlier import changed, of those that were chosen.
 */
final class UndoStaging {
  private static final int BATCH_ROWS = 1000;
  private static final int BATCH_CHARS = 2 << 20;
  private static final int LONGEST_LIST = 500;

  private final ImportRun run;
  private final long undone;
  private final boolean light;
  private final int attempt;
  private final UndoScope scope;
  private final List<UnitChanges.Changed> units = new ArrayList<>();
  private long chars;
  private int staged;

  UndoStaging(ImportRun run, long undone) {
    this.run = run;
    this.undone = undone;
    this.scope = run.request().options().overseen().scoped();
    // A deleted product comes back with its images, whatever columns its row had.
    this.light =
        run.ledger.imports().light(undone)
            && run.ledger.imports().request(undone).options().behaviour() != Behaviour.DELETE;
    this.attempt = run.ledger.stagedRows().begin(run.ref(), false);
  }

  void run() {
    UndoChoice choice = new UndoChoice(scope);
    run.ledger.changes().forEach(undone, UnitChanges.Kind.MADE, unit -> accept(choice.pick(unit)));
    flush();
    run.ledger
        .stagedRows()
        .end(run.ref(), new Parsed(staged, false, List.of()), Map.of(), List.of());
  }

  private void accept(UnitChanges.Changed unit) {
    if (unit.changes().isEmpty()) {
      return;
    }
    units.add(unit);
    chars += Change.write(unit.changes()).length();
    if (units.size() >= BATCH_ROWS || chars >= BATCH_CHARS) {
      flush();
    }
  }

  private List<StagedRow> rows() {
    Map<String, List<UnitChanges.Left>> left =
        !scope.timed()
            ? Map.of()
            : run
                .ledger
                .changes()
                .leftSince(undone, units.stream().map(UnitChanges.Changed::unit).toList())
                .stream()
                .collect(groupingBy(UnitChanges.Left::unit));
    return units.stream()
        .map(unit -> row(unit, left.getOrDefault(unit.unit(), List.of())))
        .toList();
  }

  private StagedRow row(UnitChanges.Changed unit, List<UnitChanges.Left> left) {
    List<Change> changes = unit.changes();
    for (UnitChanges.Left earlier : left) {
      changes = Overlaps.join(changes, earlier.changes());
    }
    boolean stays = scope.keepsCreated() && unit.created();
    return new StagedRow(
        unit.line(),
        unit.key(),
        unit.unit(),
        Wire.toJson(List.of(unit.key())),
        null,
        stays ? null : Wire.toJson(new Undone(unit.key(), changes)),
        stays ? RowStatus.SKIPPED : RowStatus.PENDING,
        null,
        stays ? whyItStays(changes) : null);
  }

  private String whyItStays(List<Change> changes) {
    return "The import created it, and "
        + (scope.timed() ? "a timed undo" : "an undo of chosen fields")
        + " deletes nothing. It stays as it is"
        + StringUtils.abbreviate(
            changes.stream()
                .filter(change -> !change.names() && change.to() != null)
                .sorted(Comparator.comparing(change -> !change.field().contains("price")))
                .map(change -> ", " + change.label() + " " + RowFault.shown(change.to()))
                .collect(joining())
                .replaceFirst(", ", ", and was given "),
            LONGEST_LIST)
        + ".";
  }

  private void flush() {
    run.checkAlive();
    ImportOptions options = run.request().options();
    run.ledger
        .stagedRows()
        .add(
            new ItemBatch(
                run.ref(),
                attempt,
                options.type(),
                light,
                List.of("key"),
                staged + 1,
                rows(),
                Map.of(),
                Set.of(),
                List.of()),
            Passes.first(options));
    staged += units.size();
    units.clear();
    chars = 0;
  }
}
