package dev.sluice.gateway.running;

import dev.sluice.gateway.changes.ChangeSummary;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.UnitChanges;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.Oversight;

/** Stands between an import's check and its writes. */
record Gate(ImportRun run) {

  /** Whether the checked rows have yet to come before it. */
  boolean due(Imports.Progress progress) {
    return run.request().options().overseen().foresees() && !progress.cleared();
  }

  /**
   * Lets the rows through, or has the import wait for approval. A preview only learns which guards
   * would trip.
   */
  void decide(Imports.Progress progress) {
    ImportOptions options = run.request().options();
    ChangeSummary summary = new ChangeSummary(options);
    if (!options.overseen().guards().equals(Guards.NONE)) {
      run.ledger.changes().forEach(run.ref().id(), UnitChanges.Kind.DUE, summary);
    }
    boolean unapproved =
        options.overseen().mode() == Oversight.Mode.APPROVAL && !progress.approved();
    run.ledger
        .controls()
        .gate(
            run.ref(),
            Wire.toJson(summary.tripped()),
            progress.pending() > 0 && (unapproved || !summary.tripped().isEmpty()));
  }
}
