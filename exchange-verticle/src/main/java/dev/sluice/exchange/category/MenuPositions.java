package dev.sluice.exchange.category;

import static dev.sluice.shared.item.CategoryItem.POSITION;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.CategoryItem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the writes of positions apart from moves, each of which makes the store number two parents'
 * children anew. An import writes positions in a pass after its last move, and an undo takes them
 * back in one before its first.
 */
final class MenuPositions {
  private final Batch batch;
  private final CategoryFinder finder;
  private final List<List<String>> leaving;
  private final int afterMoves;

  MenuPositions(Batch batch, CategoryFinder finder) {
    this.batch = batch;
    this.finder = finder;
    leaving = finder.moves().leaving();
    afterMoves =
        leaving.stream()
            .mapToInt(origin -> finder.moves().destination(origin).size())
            .max()
            .orElse(0);
  }

  /** Whether an undo is to put the position back now, ahead of the rows' own pass. */
  boolean goesAhead(Rows<CategoryItem> rows) {
    return batch.options().undoes()
        && !batch.checkOnly()
        && batch.pass() == 0
        && finder.pass(rows) > 0
        && rows.any(MenuPositions::given);
  }

  /** Takes out of the rows what is not for this pass. Returns whether they are to come again. */
  boolean narrow(Rows<CategoryItem> rows, JsonNode stored) {
    if (goesAhead(rows)) {
      int id = requireNonNull(rows.first().earlier()).id();
      rows.rewrite(
          item ->
              new CategoryItem(
                  item.path(),
                  null,
                  given(item) ? item.values() : Map.of(),
                  new CategoryItem.Earlier(id, null, 0)));
      return true;
    }
    boolean later =
        !batch.checkOnly() && batch.pass() < afterMoves && rows.any(MenuPositions::given);
    boolean earlier = batch.options().undoes() && batch.pass() > 0 && rows.unit().begun();
    if (earlier || (later && !stored.isMissingNode())) {
      leaveOut(rows);
    } else if (batch.checkOnly() && !stored.isMissingNode()) {
      foresee(rows, stored.path(POSITION).asText());
    }
    return later;
  }

  /**
   * A check cannot tell where the moves will leave a category. So its position is listed while one
   * of them is still to be made, and is no conflict when it has changed.
   */
  private void foresee(Rows<CategoryItem> rows, String held) {
    List<Rows.Row<CategoryItem>> asking =
        rows.open().stream().filter(row -> given(row.item()) && row.item().view() == null).toList();
    List<List<String>> beside = asking.isEmpty() ? List.of() : leavingBeside(finder.origin(rows));
    if (beside.isEmpty()) {
      return;
    }
    Rows.Row<CategoryItem> last = asking.get(asking.size() - 1);
    String wanted = requireNonNull(last.item().values().get(POSITION));
    if (batch.options().behaviour().skips(rows.unit(), true).isEmpty()
        && (!wanted.equals(held)
            || beside.stream()
                .anyMatch(
                    origin -> finder.tree().find(finder.moves().destination(origin)).isEmpty()))) {
      rows.intend(last, Change.of(POSITION, held, wanted).traced(Trace.loose()));
    }
    leaveOut(rows);
  }

  /** Those that leave or join the parent of a category. All are origins. */
  private List<List<String>> leavingBeside(List<String> origin) {
    Moves moves = finder.moves();
    List<String> parent = Moves.key(CategoryItem.parent(moves.destination(origin)));
    return leaving.stream()
        .filter(
            other ->
                parent.equals(Moves.key(moves.destination(CategoryItem.parent(other))))
                    || parent.equals(Moves.key(CategoryItem.parent(moves.destination(other)))))
        .toList();
  }

  private static boolean given(CategoryItem item) {
    return item.values().containsKey(POSITION);
  }

  private static void leaveOut(Rows<CategoryItem> rows) {
    rows.rewrite(
        item -> {
          Map<String, String> values = new LinkedHashMap<>(item.values());
          values.remove(POSITION);
          return item.withValues(values);
        });
  }
}
