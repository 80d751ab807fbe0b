package dev.sluice.shared.applying;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The outcomes of a batch, and the new marks of each unit whose marks changed.
 *
 * @param singleSaves by row, why it went by a single save, and the remedy
 * @param hindered how many of the products that it created shoppers cannot buy or find
 */
public record BatchResult(
    List<Outcome> outcomes,
    Map<String, Map<String, String>> marks,
    Set<String> warnings,
    Set<String> ways,
    Map<Integer, String> singleSaves,
    Map<Hindrance, Integer> hindered) {

  /** A node of an earlier release sends neither of the last two. */
  public BatchResult {
    singleSaves = requireNonNullElse(singleSaves, Map.of());
    hindered = requireNonNullElse(hindered, Map.of());
  }

  public BatchResult(
      List<Outcome> outcomes,
      Map<String, Map<String, String>> marks,
      Set<String> warnings,
      Set<String> ways) {
    this(outcomes, marks, warnings, ways, Map.of(), Map.of());
  }
}
