package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.edits.CategoriesEdit;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The categories that a product is in. */
final class Categories {
  private Categories() {}

  static Findings compare(Comparison product, CategoryPaths tree) {
    List<List<String>> paths = product.wanted().categories();
    Map<Integer, Integer> earlier = product.wanted().restores().categories();
    if (paths == null && earlier == null) {
      return Findings.NONE;
    }
    Map<Integer, Integer> held = product.stored().categories();
    Map<Integer, Integer> wanted =
        new TreeMap<>(
            earlier != null ? earlier : product.replaces(requireNonNull(paths)) ? Map.of() : held);
    Map<String, List<String>> unmade = new LinkedHashMap<>();
    for (List<String> path : requireNonNullElse(paths, List.<List<String>>of())) {
      Optional<Integer> id = meant(path, held.keySet(), tree);
      if (id.isPresent()) {
        wanted.put(id.get(), held.getOrDefault(id.get(), 0));
      } else {
        CategoryPaths.checkNames(path, ProductColumns.CATEGORIES);
        unmade.putIfAbsent(Names.fold(CategoryItem.spell(path)), path);
      }
    }
    if (wanted.keySet().equals(held.keySet()) && unmade.isEmpty()) {
      return Findings.NONE;
    }
    return Findings.of(
        new CategoriesEdit(
            held,
            wanted,
            List.copyOf(unmade.values()),
            held.keySet().stream().map(tree::spell).sorted().collect(joining(",")),
            Stream.concat(
                    wanted.keySet().stream().map(tree::spell),
                    unmade.values().stream().map(tree::spell))
                .sorted()
                .collect(joining(","))));
  }

  /** Of two categories with one path, the one that the product is in is meant. */
  private static Optional<Integer> meant(List<String> path, Set<Integer> held, CategoryPaths tree) {
    Optional<Integer> first = tree.find(path);
    return first
        .filter(held::contains)
        .or(
            () ->
                held.stream()
                    .filter(id -> tree.spell(id).equalsIgnoreCase(CategoryItem.spell(path)))
                    .findFirst())
        .or(() -> first);
  }
}
