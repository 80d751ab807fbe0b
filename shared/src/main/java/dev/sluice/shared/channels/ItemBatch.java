package dev.sluice.shared.channels;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.staging.Evidence;
import dev.sluice.shared.staging.ImportRef;
import dev.sluice.shared.staging.Unplaced;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Converted rows on their way to the ledger.
 *
 * @param light whether the columns are all of the kind that the store takes in long lists
 */
public record ItemBatch(
    ImportRef ref,
    int attempt,
    String type,
    boolean light,
    List<String> header,
    int first,
    List<StagedRow> rows,
    Map<String, Evidence> evidence,
    Set<String> warnings,
    List<Unplaced> unplaced) {
  public ItemBatch {
    unplaced = requireNonNullElse(unplaced, List.of());
  }
}
