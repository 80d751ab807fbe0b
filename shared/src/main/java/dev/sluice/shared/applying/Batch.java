package dev.sluice.shared.applying;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.SourceSpec;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Units on their way to the store.
 *
 * @param pass from 0; a deferred row comes again in the next.
 * @param checkOnly whether nothing is to be written. The writer still notes each change that it
 *     would make.
 * @param queued whether an earlier attempt may have left operations in the store's queue
 * @param imageArchive the zip that holds the images, if one does
 * @param created the units that an earlier pass or attempt has made in the store
 */
public record Batch(
    Ticket ticket,
    ImportOptions options,
    int pass,
    boolean checkOnly,
    boolean queued,
    @Nullable SourceSpec imageArchive,
    List<Unit> units,
    Set<String> created) {
  public Batch {
    created = requireNonNullElse(created, Set.of());
  }

  public Batch(
      Ticket ticket,
      ImportOptions options,
      int pass,
      boolean checkOnly,
      boolean queued,
      @Nullable SourceSpec imageArchive,
      List<Unit> units) {
    this(ticket, options, pass, checkOnly, queued, imageArchive, units, Set.of());
  }

  public Batch with(List<Unit> others) {
    return new Batch(ticket, options, pass, checkOnly, queued, imageArchive, others, created);
  }

  public Batch asCheck() {
    return new Batch(ticket, options, pass, true, queued, imageArchive, units, created);
  }
}
