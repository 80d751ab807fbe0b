package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The categories that the product is in, as its position in each by id.
 *
 * @param unmade the paths of those that have to be created first
 * @param fromPositions the positions that change, in words
 */
public record CategoriesEdit(
    Map<Integer, Integer> from,
    Map<Integer, Integer> to,
    List<List<String>> unmade,
    String fromPaths,
    String toPaths,
    String fromPositions,
    String toPositions)
    implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    List<Change> changes = new ArrayList<>();
    if (!from.keySet().equals(to.keySet()) || !unmade.isEmpty()) {
      changes.add(
          Change.of(ProductColumns.CATEGORIES, fromPaths, toPaths)
              .traced(
                  undo.another()
                      .categories(from)
                      .trace(
                          ProductColumns.CATEGORIES,
                          new TreeSet<>(from.keySet()).toString(),
                          new TreeSet<>(to.keySet()).toString())));
    }
    if (!fromPositions.equals(toPositions)) {
      // A position in a category that the product joins goes again with that category.
      Map<Integer, Integer> before = moved(from, to);
      changes.add(
          Change.of(ProductColumns.POSITIONS, fromPositions, toPositions)
              .traced(
                  before.isEmpty()
                      ? Trace.loose()
                      : undo.positions(before)
                          .trace(
                              ProductColumns.POSITIONS,
                              before.toString(),
                              moved(to, from).toString())));
    }
    return changes;
  }

  /** The positions of one side, in the categories where the other has another. */
  private static Map<Integer, Integer> moved(
      Map<Integer, Integer> side, Map<Integer, Integer> other) {
    Map<Integer, Integer> moved = new TreeMap<>(side);
    moved
        .entrySet()
        .removeIf(one -> one.getValue().equals(other.getOrDefault(one.getKey(), one.getValue())));
    return moved;
  }
}
