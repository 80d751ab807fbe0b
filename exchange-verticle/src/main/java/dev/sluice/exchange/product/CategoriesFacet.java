package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sluice.exchange.category.CategoryTree;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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
    Map<Integer, Integer> earlier = draft.wanted.restores().categories();
    if (paths == null && earlier == null) {
      return;
    }
    draft.compared = true;
    CategoryTree tree = CategoryTree.of(store);
    Map<Integer, Integer> held = positions(draft.stored);
    Map<Integer, Integer> wanted =
        new TreeMap<>(
            earlier != null ? earlier : draft.replaces(requireNonNull(paths)) ? Map.of() : held);
    Map<String, String> unmade = new HashMap<>();
    for (List<String> path : requireNonNullElse(paths, List.<List<String>>of())) {
      // Of two categories with one path, the one that the product is in is meant.
      Stream<Integer> twins =
          tree.find(path).filter(held::containsKey).isPresent()
              ? Stream.empty()
              : held.keySet().stream()
                  .filter(id -> tree.spell(store, id).equalsIgnoreCase(CategoryItem.spell(path)));
      Optional<Integer> id =
          twins
              .findFirst()
              .or(
                  () ->
                      checkOnly
                          ? tree.find(path)
                          : Optional.of(tree.ensure(store, path, ProductColumns.CATEGORIES)));
      if (id.isPresent()) {
        wanted.put(id.get(), held.getOrDefault(id.get(), 0));
      } else {
        tree.checkNames(path, ProductColumns.CATEGORIES);
        unmade.putIfAbsent(Names.fold(CategoryItem.spell(path)), tree.spell(store, path));
      }
    }
    if (wanted.keySet().equals(held.keySet()) && unmade.isEmpty()) {
      return;
    }
    Function<Map<Integer, Integer>, Stream<String>> spell =
        links -> links.keySet().stream().map(id -> tree.spell(store, id));
    String from = spell.apply(held).sorted().collect(joining(","));
    String to =
        Stream.concat(spell.apply(wanted), unmade.values().stream()).sorted().collect(joining(","));
    draft.saved.add(
        Change.of(ProductColumns.CATEGORIES, from, to)
            .traced(
                draft
                    .undo()
                    .categories(draft.stored)
                    .trace(
                        ProductColumns.CATEGORIES,
                        held.keySet().toString(),
                        wanted.keySet().toString())));
    // The links only add, and keep the positions. The ids set the list.
    ArrayNode links = draft.extensions().putArray("category_links");
    ArrayNode ids =
        draft
            .body
            .withArrayProperty("custom_attributes")
            .addObject()
            .put("attribute_code", "category_ids")
            .putArray("value");
    wanted.forEach(
        (id, position) -> {
          links.addObject().put("category_id", id.toString()).put("position", position);
          ids.add(id.toString());
        });
  }

  /** A product's position in each of its categories, by id. */
  static Map<Integer, Integer> positions(StoredProduct product) {
    Map<Integer, Integer> positions = new TreeMap<>();
    product
        .extension("category_links")
        .forEach(
            link -> positions.put(link.path("category_id").asInt(), link.path("position").asInt()));
    return positions;
  }
}
