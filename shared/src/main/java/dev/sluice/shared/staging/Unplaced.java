package dev.sluice.shared.staging;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.fault.RowFault;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A value that a table or the store has no place for.
 *
 * @param cause the start of a sentence that lists such values
 */
public record Unplaced(String cause, String column, String value, int rows) {
  private static final int NAMED = 20;

  /**
   * Adds its rows to those of the same value. Once there are {@code most} values, a new one is left
   * out.
   */
  public void countIn(Map<List<String>, Unplaced> all, int most) {
    List<String> identity = List.of(cause, column, value);
    if (all.size() < most || all.containsKey(identity)) {
      all.merge(
          identity,
          this,
          (earlier, same) -> new Unplaced(cause, column, value, earlier.rows + rows));
    }
  }

  /** One warning for each cause, with the first of its values. */
  public static List<String> sentences(Collection<Unplaced> all) {
    return all.stream()
        .collect(groupingBy(Unplaced::cause, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            cause ->
                cause.getKey()
                    + ": "
                    + cause.getValue().stream()
                        .limit(NAMED)
                        .map(one -> RowFault.quote(one.value))
                        .collect(joining(", "))
                    + (cause.getValue().size() > NAMED
                        ? " and "
                            + (cause.getValue().size() - NAMED)
                            + " more, which \"sluice unplaced\" lists."
                        : "."))
        .toList();
  }
}
