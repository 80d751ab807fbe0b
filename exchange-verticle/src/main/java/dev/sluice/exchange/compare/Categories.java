package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.edits.CategoriesEdit;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.CategoryItem;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The categories that a product is in, and its position in each. */
final class Categories {
  private Categories() {}

  static Findings compare(Comparison product, CategoryPaths tree) {
    if (!product.wanted().places()) {
      return Findings.NONE;
    }
    List<List<String>> paths = product.wanted().categories();
    ProductItem.Earlier earlier = product.wanted().restores();
    Map<Integer, Integer> held = product.stored().categories();
    Map<Integer, Integer> wanted =
        new TreeMap<>(
            requireNonNullElse(
                earlier.categories(), paths != null && product.replaces(paths) ? Map.of() : held));
    Map<String, List<String>> unmade = new LinkedHashMap<>();
    for (List<String> path : requireNonNullElse(paths, List.<List<String>>of())) {
      Optional<Integer> id = meant(path, held.keySet(), tree);
      if (id.isPresent()) {
        wanted.put(id.get(), 0);
      } else {
        CategoryPaths.checkNames(path, ProductColumns.CATEGORIES);
        unmade.putIfAbsent(Names.fold(CategoryItem.spell(path)), path);
      }
    }
    wanted.replaceAll(held::getOrDefault);
    wanted.replaceAll(
        requireNonNullElse(earlier.positions(), Map.<Integer, Integer>of())::getOrDefault);
    Map<String, Integer> from = new TreeMap<>();
    Map<String, Integer> to = new TreeMap<>();
    Findings found = Findings.NONE;
    for (ProductItem.Placement placement : product.wanted().placements()) {
      Optional<Integer> id =
          meant(placement.path(), held.keySet(), tree).filter(wanted::containsKey);
      if (id.isPresent()) {
        wanted.put(id.get(), placement.position());
      } else if (unmade.containsKey(Names.fold(CategoryItem.spell(placement.path())))) {
        to.put(tree.spell(placement.path()), placement.position());
      } else {
        found = outside(placement, paths != null);
      }
    }
    wanted.forEach(
        (id, position) -> {
          if (!position.equals(held.getOrDefault(id, 0))) {
            to.put(tree.spell(id), position);
            Optional.ofNullable(held.get(id)).ifPresent(before -> from.put(tree.spell(id), before));
          }
        });
    if (wanted.equals(held) && unmade.isEmpty()) {
      return found;
    }
    return found.and(
        Findings.of(
            new CategoriesEdit(
                held,
                wanted,
                List.copyOf(unmade.values()),
                held.keySet().stream().map(tree::spell).sorted().collect(joining(",")),
                Stream.concat(
                        wanted.keySet().stream().map(tree::spell),
                        unmade.values().stream().map(tree::spell))
                    .sorted()
                    .collect(joining(",")),
                show(from),
                show(to))));
  }

  /** Someone who takes a category out of an export's row need not take its position out too. */
  private static Findings outside(ProductItem.Placement placement, boolean categoriesGiven) {
    if (categoriesGiven) {
      return Findings.warning(
          "In "
              + ProductColumns.POSITIONS
              + ", categories that the product is not in were ignored.");
    }
    throw new RowFault(
        RowFault.Code.NOT_FOUND,
        ProductColumns.POSITIONS,
        "the product is not in "
            + RowFault.quote(CategoryItem.spell(placement.path()))
            + ". Check the path, or name it in "
            + ProductColumns.CATEGORIES
            + " too.");
  }

  private static String show(Map<String, Integer> positions) {
    return positions.entrySet().stream()
        .map(one -> one.getKey() + "=" + one.getValue())
        .collect(joining(","));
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
