package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * The categories that the product is in, as its position in each by id.
 *
 * @param unmade the paths of those that have to be created first
 */
public record CategoriesEdit(
    Map<Integer, Integer> from,
    Map<Integer, Integer> to,
    List<List<String>> unmade,
    String fromPaths,
    String toPaths)
    implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(
        Change.of(ProductColumns.CATEGORIES, fromPaths, toPaths)
            .traced(
                undo.categories(from)
                    .trace(
                        ProductColumns.CATEGORIES,
                        new TreeSet<>(from.keySet()).toString(),
                        new TreeSet<>(to.keySet()).toString())));
  }
}
