package dev.sluice.exchange.product;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sluice.exchange.category.CategoryTree;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** The categories that a product is in. Missing ones are created. */
final class CategoriesFacet implements Facet {
  private final StoreSession store;
  private final boolean checkOnly;

  CategoriesFacet(StoreSession store, boolean checkOnly) {
    this.store = store;
    this.checkOnly = checkOnly;
  }

  @Override
  public void plan(Draft draft) {
    List<List<String>> paths = draft.wanted.categories();
    if (paths == null || checkOnly) {
      return;
    }
    draft.compared = true;
    CategoryTree tree = CategoryTree.of(store);
    Map<Integer, Integer> held = new TreeMap<>();
    draft
        .stored
        .extension("category_links")
        .forEach(link -> held.put(link.path("category_id").asInt(), link.path("position").asInt()));
    Set<Integer> wanted = new TreeSet<>(draft.replaces(paths) ? Set.of() : held.keySet());
    for (List<String> path : paths) {
      // Of two categories with one path, the one that the product is in is meant.
      Stream<Integer> twins =
          tree.find(path).filter(held::containsKey).isPresent()
              ? Stream.empty()
              : held.keySet().stream()
                  .filter(id -> tree.spell(store, id).equalsIgnoreCase(CategoryItem.spell(path)));
      wanted.add(
          twins.findFirst().orElseGet(() -> tree.ensure(store, path, ProductColumns.CATEGORIES)));
    }
    if (wanted.equals(held.keySet())) {
      return;
    }
    Function<Set<Integer>, String> spell =
        ids -> ids.stream().map(id -> tree.spell(store, id)).sorted().collect(joining(","));
    draft.saved.add(
        Change.of(ProductColumns.CATEGORIES, spell.apply(held.keySet()), spell.apply(wanted)));
    // The links only add, and keep the positions. The ids set the list.
    ArrayNode links = draft.extensions().putArray("category_links");
    ArrayNode ids =
        draft
            .body
            .withArrayProperty("custom_attributes")
            .addObject()
            .put("attribute_code", "category_ids")
            .putArray("value");
    for (int id : wanted) {
      links
          .addObject()
          .put("category_id", Integer.toString(id))
          .put("position", held.getOrDefault(id, 0));
      ids.add(Integer.toString(id));
    }
  }
}
