package dev.sluice.gateway.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Outcome;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.request.Oversight;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the ledger keeps a row's outcome.
 *
 * @param changes what may have reached the store
 * @param foreseen what a check found due
 */
record Settled(
    int row,
    short status,
    int pass,
    @Nullable String errorCode,
    @Nullable String message,
    @Nullable String changes,
    @Nullable String foreseen) {

  /**
   * A row that an earlier pass or attempt wrote is found as wanted now, and is completed all the
   * same.
   */
  static Settled written(Outcome outcome, int pass, List<Change> earlier) {
    RowStatus status =
        outcome.status() == RowStatus.UNCHANGED && !earlier.isEmpty()
            ? RowStatus.COMPLETED
            : outcome.status();
    String changes =
        earlier.isEmpty()
            ? outcome.changes()
            : Change.write(Change.merge(earlier, Change.read(outcome.changes())));
    return new Settled(
        outcome.row(),
        RowIds.code(status),
        status == RowStatus.PENDING ? pass + 1 : pass,
        outcome.errorCode(),
        outcome.message(),
        changes,
        null);
  }

  /**
   * Takes whether the row's unit goes on to be written. One that does not keeps the outcome of its
   * check.
   */
  static Settled checked(
      Outcome outcome, int pass, List<Change> earlier, boolean goesOn, Oversight.Mode mode) {
    Settled plain =
        written(
            new Outcome(
                outcome.row(), outcome.status(), outcome.errorCode(), outcome.message(), null),
            pass,
            earlier);
    boolean previewed = mode == Oversight.Mode.PREVIEW && outcome.status() == RowStatus.COMPLETED;
    boolean passed =
        mode != Oversight.Mode.PREVIEW
            && goesOn
            && Set.of(RowStatus.COMPLETED, RowStatus.UNCHANGED, RowStatus.SKIPPED)
                .contains(outcome.status());
    return new Settled(
        plain.row,
        previewed ? RowIds.PREVIEWED : passed ? RowIds.code(RowStatus.PENDING) : plain.status,
        passed ? 0 : plain.pass,
        plain.errorCode,
        previewed
            ? requireNonNullElse(plain.message, "This is a preview. The row would be written.")
            : plain.message,
        plain.changes,
        outcome.changes());
  }
}
