package dev.sluice.exchange.category;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Renames;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the categories that a batch's rows mean, however far the file's moves have come. */
record CategoryFinder(StoreSession store, CategoryTree tree, Moves moves) {
  static CategoryFinder of(Batch batch, StoreSession store, List<Rows<CategoryItem>> units) {
    boolean moving = units.stream().anyMatch(rows -> rows.first().newPath() != null);
    Map<Boolean, List<Moves.Move>> byDropped =
        (moving ? store.renames(Set.of(), Set.of()) : List.<Renames.Row>of())
            .stream()
                .collect(
                    Collectors.partitioningBy(
                        Renames.Row::dropped,
                        Collectors.mapping(CategoryFinder::move, Collectors.toList())));
    return new CategoryFinder(
        store,
        moving || batch.options().undoes() ? CategoryTree.fresh(store) : CategoryTree.of(store),
        new Moves(requireNonNull(byDropped.get(false)), requireNonNull(byDropped.get(true))));
  }

  private static Moves.Move move(Renames.Row row) {
    CategoryItem item = Wire.fromJson(row.item(), CategoryItem.class);
    return new Moves.Move(row.line(), item.path(), requireNonNull(item.newPath()));
  }

  /** The path that a unit's category had before the import. */
  List<String> origin(Rows<CategoryItem> rows) {
    return rows.any(CategoryItem::moves)
        ? moves.source(rows.first().path())
        : moves.origin(rows.first().path());
  }

  /**
   * The pass in which its parent is in place. Rows that name it by its new path wait for its move.
   */
  int pass(Rows<CategoryItem> rows) {
    List<String> origin = origin(rows);
    return moves.destination(origin).size()
        - (!rows.any(CategoryItem::moves) && moves.of(origin).isPresent() ? 0 : 1);
  }

  Optional<Integer> find(Rows<CategoryItem> rows) {
    CategoryItem.Earlier earlier = rows.first().earlier();
    if (earlier != null) {
      return Optional.of(earlier.id());
    }
    List<String> path = rows.first().path();
    List<String> origin = origin(rows);
    return tree.lookUp(store, path)
        .or(() -> now(origin, false))
        .or(
            () ->
                halfway(origin)
                    .filter(
                        id ->
                            rows.unit().begun()
                                || id.toString()
                                    .equals(rows.unit().marks().get(CategoryMove.MARK))));
  }

  /** Takes a path in either spelling. */
  Optional<Integer> find(List<String> path) {
    return tree.find(path).or(() -> now(moves.origin(path), true));
  }

  /** Throws a RowFault if a path leads through a category that is not there for want of a move. */
  void requireMoves(List<String> path, String column) {
    List<String> key = Moves.key(path);
    for (Moves.Move move : moves.unmade()) {
      for (List<String> end : List.of(move.from(), move.to())) {
        if (end.size() <= key.size()
            && key.subList(0, end.size()).equals(Moves.key(end))
            && find(end).isEmpty()) {
          throw new RowFault(
              RowFault.Code.DEPENDENCY,
              column,
              RowFault.quote(CategoryItem.spell(end))
                  + " is not in the store, and line "
                  + move.line()
                  + ", which renames or moves it, did not go through. Mend that line first.");
        }
      }
    }
  }

  /**
   * With {@code above}, the category is only on the way to another, and may be in the middle of its
   * move.
   */
  private Optional<Integer> now(List<String> origin, boolean above) {
    return tree.find(origin)
        .or(() -> below(origin, CategoryItem.name(origin)))
        .or(() -> moves.of(origin).flatMap(move -> tree.find(moves.destination(origin))))
        .or(() -> above ? halfway(origin) : Optional.empty());
  }

  /** A category gets its new name first, and then its new parent. */
  private Optional<Integer> halfway(List<String> origin) {
    return moves.of(origin).flatMap(move -> below(origin, CategoryItem.name(move.to())));
  }

  private Optional<Integer> below(List<String> origin, String name) {
    return now(CategoryItem.parent(origin), true).flatMap(parent -> tree.child(parent, name));
  }
}
