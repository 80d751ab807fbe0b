package dev.sluice.gateway.running;

import dev.sluice.gateway.ledger.Passes;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Undone;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.channels.ItemBatch;
import dev.sluice.shared.channels.StagedRow;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.staging.Parsed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Stages an undo: one row for each unit that the earlier import changed. */
final class UndoStaging implements Consumer<UnitChanges.Changed> {
  private static final int BATCH_ROWS = 1000;
  private static final int BATCH_CHARS = 2 << 20;

  private final ImportRun run;
  private final long undone;
  private final boolean light;
  private final int attempt;
  private final List<StagedRow> rows = new ArrayList<>();
  private long chars;
  private int staged;

  UndoStaging(ImportRun run, long undone) {
    this.run = run;
    this.undone = undone;
    // A deleted product comes back with its images, whatever columns its row had.
    this.light =
        run.ledger.imports().light(undone)
            && run.ledger.imports().request(undone).options().behaviour() != Behaviour.DELETE;
    this.attempt = run.ledger.stagedRows().begin(run.ref(), false);
  }

  void run() {
    run.ledger.changes().forEach(undone, UnitChanges.Kind.MADE, this);
    flush();
    run.ledger
        .stagedRows()
        .end(run.ref(), new Parsed(staged, false, List.of()), Map.of(), List.of());
  }

  @Override
  public void accept(UnitChanges.Changed unit) {
    if (unit.changes().isEmpty()) {
      return;
    }
    String item = Wire.toJson(new Undone(unit.key(), unit.changes()));
    rows.add(
        new StagedRow(
            unit.line(),
            unit.key(),
            unit.unit(),
            Wire.toJson(List.of(unit.key())),
            null,
            item,
            RowStatus.PENDING,
            null,
            null));
    chars += item.length();
    if (rows.size() >= BATCH_ROWS || chars >= BATCH_CHARS) {
      flush();
    }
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
                rows,
                Map.of(),
                Set.of(),
                List.of()),
            Passes.first(options));
    staged += rows.size();
    rows.clear();
    chars = 0;
  }
}
