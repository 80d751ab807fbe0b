package dev.sluice.gateway.groups;

import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductMerge;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.function.Predicate;

/**
 * Rows that are in no group, and have a group's SKU. A file often leaves a configurable's own cell
 * of groupBy blank.
 */
public final class Namesakes {
  private Namesakes() {}

  /**
   * Whether they are the rows of the group's configurable, and not those of another product. One
   * with a price must show it by its name.
   *
   * @param known as in {@link Setting}
   */
  public static boolean lead(
      List<ProductItem> namesakes, List<Member> group, Predicate<String> known) {
    ProductItem item =
        namesakes.stream()
            .filter(one -> one.view() == null)
            .reduce(ProductMerge::of)
            .orElse(namesakes.get(0));
    String key = Names.key(item.sku());
    if (item.type() != null) {
      return item.type().equals("configurable");
    }
    if (known.test(key) || known.test(key + Group.SUFFIX)) {
      return known.test(key);
    }
    String name = name(item);
    return !item.values().containsKey("price")
        || group.stream()
            .map(row -> name(row.item()))
            .anyMatch(other -> other.contains(name) || name.contains(other));
  }

  private static String name(ProductItem item) {
    return Names.fold(item.values().getOrDefault("name", ""));
  }
}
