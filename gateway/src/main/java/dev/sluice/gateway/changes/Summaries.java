package dev.sluice.gateway.changes;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.UnitChanges;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Works out an import's summary, and keeps it while the import stands as it does. */
public final class Summaries {
  private record Version(
      long id, ImportStatus.Counts counts, String phase, @Nullable String finishedAt) {}

  private final Ledger ledger;
  private final Cache<Version, ChangeSummary> known =
      Caffeine.newBuilder().maximumSize(200).build();

  public Summaries(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Of what is due while nothing is written, and else of what was written. */
  public ChangeSummary of(ImportStatus status) {
    return requireNonNull(
        known.get(
            new Version(status.id(), status.counts(), status.phase(), status.finishedAt()),
            version -> of(status, UnaryOperator.identity())));
  }

  /** The same, of a part of each unit's changes. */
  public ChangeSummary of(ImportStatus status, UnaryOperator<UnitChanges.Changed> part) {
    ChangeSummary summary = new ChangeSummary(ledger.imports().request(status.id()).options());
    boolean due =
        status.mode().equals("preview")
            || status.awaitsApproval()
            || (status.awaitsStart() && !status.timedUndo());
    ledger
        .changes()
        .forEach(
            status.id(),
            due ? UnitChanges.Kind.DUE : UnitChanges.Kind.MADE,
            unit -> summary.accept(part.apply(unit)));
    return summary;
  }
}
