package dev.sluice.shared.item;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a product's rows together. */
public final class ProductMerge {
  private ProductMerge() {}

  /** A later row's values replace an earlier one's, and its lists add to them. */
  public static ProductItem of(ProductItem first, ProductItem then) {
    Map<String, List<String>> newOptions = new LinkedHashMap<>(first.newOptions());
    newOptions.keySet().removeAll(then.values().keySet());
    Map<String, BigDecimal> stock = new LinkedHashMap<>(first.stock());
    if (then.stock().containsKey("qty")) {
      stock.remove("is_in_stock");
    }
    Map<ProductList, List<ListEntry>> lists = new EnumMap<>(ProductList.class);
    lists.putAll(first.lists());
    then.lists()
        .forEach(
            (list, entries) ->
                lists.merge(
                    list,
                    entries,
                    (earlier, later) -> then.view() == null ? both(earlier, later) : later));
    return new ProductItem(
        first.sku(),
        first.view(),
        then.type() != null ? then.type() : first.type(),
        then.attributeSet() != null ? then.attributeSet() : first.attributeSet(),
        over(first.values(), then.values()),
        over(newOptions, then.newOptions()),
        either(first.websites(), then.websites()),
        either(first.categories(), then.categories()),
        over(stock, then.stock()),
        either(first.images(), then.images()),
        over(first.roles(), then.roles()),
        lists,
        first.earlier() == null ? then.earlier() : first.earlier().and(then.restores()),
        first.exported() || then.exported(),
        first.terms() == null ? then.terms() : first.terms().followedBy(then.meant()),
        Stream.concat(first.placements().stream(), then.placements().stream()).toList(),
        either(first.videos(), then.videos()),
        first.renames() ? first.rename() : then.rename(),
        null);
  }

  private static <V> Map<String, V> over(Map<String, V> first, Map<String, V> then) {
    Map<String, V> merged = new LinkedHashMap<>(first);
    merged.putAll(then);
    return merged;
  }

  private static <T> @Nullable List<T> either(@Nullable List<T> first, @Nullable List<T> then) {
    return first == null ? then : then == null ? first : both(first, then);
  }

  /** An empty list clears. */
  private static <T> List<T> both(List<T> first, List<T> then) {
    return then.isEmpty() ? then : Stream.concat(first.stream(), then.stream()).distinct().toList();
  }
}
