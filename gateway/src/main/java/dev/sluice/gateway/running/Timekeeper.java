package dev.sluice.gateway.running;

import dev.sluice.gateway.changes.Undos;
import dev.sluice.gateway.ledger.Imports;
import dev.sluice.gateway.ledger.Passes;
import dev.sluice.shared.request.Guards;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.settings.StoreSettings;

/** Holds a run to its import's times. */
record Timekeeper(ImportRun run) {

  /**
   * Before a staged import goes on. An approved one is held to its preview as it writes. Any other
   * meets its guards again at its start, since the store may have moved.
   */
  void resume(Imports.Progress progress) {
    if (progress.error() != null) {
      return;
    }
    if (progress.ends()) {
      // A type that was guessed is known only now.
      Undos.whyNotTimed(progress.type(), run.request().options().behaviour())
          .ifPresent(
              why -> run.ledger.imports().stop(run.ref(), why + " Import it without undoAt."));
    }
    if (progress.scheduled() && !progress.early()) {
      if (!progress.approved()) {
        run.takeStoreGuards();
      }
      run.ledger
          .timetable()
          .begin(
              run.ref(),
              !progress.approved()
                  && !run.request().options().overseen().guards().equals(Guards.NONE));
    }
  }

  /** Before an import ends. Returns true for a timed undo that will be tried again instead. */
  boolean putsOff() {
    ImportOptions options = run.request().options();
    if (!options.overseen().scoped().timed()) {
      return false;
    }
    // A built-in sandbox that is gone does not come back.
    if (!StoreSettings.isSandbox(run.address())
        && run.ledger.timetable().tryLater(run.ref(), Passes.first(options))) {
      return true;
    }
    run.ledger.timetable().noteLeft(run.ref().id());
    return false;
  }
}
