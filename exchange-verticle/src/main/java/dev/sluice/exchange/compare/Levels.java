package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.state.Level;
import dev.sluice.shared.item.StockItem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A product's quantities at its sources. */
public final class Levels {
  private Levels() {}

  /**
   * Takes a stock file's rows in their order. With {@code deletes} the sources that they name lose
   * their items. For {@code sellsOn} see {@link Level#wanted}.
   */
  public static List<Edit> compare(
      List<StockItem> wanted, Map<String, Level> held, boolean deletes, boolean sellsOn) {
    Map<String, Level> after = new LinkedHashMap<>();
    Set<String> removed = new HashSet<>();
    for (StockItem row : wanted) {
      Level before = after.getOrDefault(row.source(), held.get(row.source()));
      if (after.put(
                  row.source(),
                  Level.wanted(row.source(), before, row.quantity(), row.inStock(), sellsOn))
              == null
          && (deletes || Boolean.TRUE.equals(row.removed()))) {
        removed.add(row.source());
      }
    }
    List<Edit> edits = new ArrayList<>();
    after.forEach(
        (source, level) ->
            edits.addAll(
                edit(
                    source,
                    held.get(source),
                    removed.contains(source) ? null : level,
                    LevelEdit.Columns.STOCK)));
    return edits;
  }

  static List<Edit> edit(
      String source, @Nullable Level before, @Nullable Level after, LevelEdit.Columns columns) {
    return (after == null ? before == null : after.sameAs(before))
        ? List.of()
        : List.of(new LevelEdit(source, before, after, columns));
  }
}
