package dev.sluice.exchange.state;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import java.util.List;
import java.util.Optional;

/** The store's categories by their paths of names, as far as they are known. */
public interface CategoryPaths {
  Optional<Integer> find(List<String> path);

  /** The path as a file has it, or the id after a # if it is unknown. */
  String spell(int id);

  /**
   * A path as it will read once it is made: the part that the store has is in the store's spelling.
   */
  default String spell(List<String> path) {
    return find(path)
        .map(this::spell)
        .orElseGet(
            () ->
                (path.size() == 1 ? "" : spell(path.subList(0, path.size() - 1)) + "/")
                    + CategoryItem.spell(path.subList(path.size() - 1, path.size())));
  }

  /**
   * The store would keep question marks for an emoji, and each import would make the category
   * again.
   */
  static void checkNames(List<String> path, String column) {
    for (String name : path) {
      if (name.chars().anyMatch(c -> Character.isSurrogate((char) c))) {
        throw RowFault.value(
            column, name, "holds an emoji, which the store cannot keep in a category's name.");
      }
    }
  }
}
