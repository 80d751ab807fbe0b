package dev.sluice.shared.applying;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outcomes of a batch, and the new marks of each unit whose marks changed.
 *
 * @param singleSaves by row, why it went by a single save, and the remedy
 */
public record BatchResult(
    List<Outcome> outcomes,
    Map<String, Map<String, String>> marks,
    Set<String> warnings,
    Set<String> ways,
    Map<Integer, String> singleSaves) {

  /** A node of an earlier release sends no single saves. */
  public BatchResult {
    singleSaves = requireNonNullElse(singleSaves, Map.of());
  }

  public BatchResult(
      List<Outcome> outcomes,
      Map<String, Map<String, String>> marks,
      Set<String> warnings,
      Set<String> ways) {
    this(outcomes, marks, warnings, ways, Map.of());
  }
}
