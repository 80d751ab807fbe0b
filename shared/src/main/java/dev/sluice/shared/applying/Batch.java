package dev.sluice.shared.applying;

import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.SourceSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Units on their way to the store.
 *
 * @param pass from 0; a deferred row comes again in the next. Below 0, rows are only checked.
 * @param queued whether an earlier attempt may have left operations in the store's queue
 * @param imageArchive the zip that holds the images, if one does
 */
public record Batch(
    Ticket ticket,
    ImportOptions options,
    int pass,
    boolean queued,
    @Nullable SourceSpec imageArchive,
    List<Unit> units) {
  /** The pass in which nothing is written. */
  public static final int CHECK = -1;

  public boolean checkOnly() {
    return pass == CHECK;
  }
}
