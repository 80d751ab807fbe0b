package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.compare.RoleLabels;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a product's rows together, and tells which row gave what. */
final class ProductItems {
  private static final List<ProductList> PARTS =
      List.of(ProductList.VARIANTS, ProductList.ASSOCIATED, ProductList.BUNDLE);

  private ProductItems() {}

  static boolean hasParts(ProductItem item) {
    return PARTS.stream().anyMatch(item.lists()::containsKey);
  }

  /**
   * What a row says of the product in all store views. A store view's images join the one gallery.
   */
  static ProductItem forAllViews(ProductItem item) {
    if (item.view() == null) {
      return BundleTitles.without(item);
    }
    List<ProductItem.Image> images =
        item.images() == null || item.images().isEmpty() || item.earlier() != null
            ? null
            : item.images().stream()
                .map(image -> new ProductItem.Image(image.name(), null, null))
                .toList();
    return new ProductItem(
        item.sku(),
        null,
        item.type(),
        item.attributeSet(),
        Map.of(),
        Map.of(),
        item.websites(),
        item.categories(),
        item.stock(),
        images,
        Map.of(),
        lists(item, false),
        null,
        item.exported());
  }

  /**
   * What a row says of one store view. A row of default values may have the view's titles of bundle
   * options.
   */
  static ProductItem forView(ProductItem item, String view) {
    return !view.equals(item.view())
        ? ProductItem.blank(item.sku(), view).withLists(BundleTitles.in(item, view))
        : new ProductItem(
            item.sku(),
            view,
            null,
            null,
            item.values(),
            item.newOptions(),
            null,
            null,
            Map.of(),
            item.images(),
            item.roles(),
            lists(item, true),
            item.earlier() == null ? null : ProductItem.Earlier.NOTHING,
            item.exported());
  }

  static boolean speaksOf(ProductItem item, String view) {
    return view.equals(item.view()) || !BundleTitles.in(item, view).isEmpty();
  }

  /** A store view's options translate the product's. Its other lists hold for all views. */
  private static Map<ProductList, List<ListEntry>> lists(ProductItem item, boolean translations) {
    return item.lists().isEmpty()
        ? Map.of()
        : item.lists().entrySet().stream()
            .filter(
                list ->
                    (list.getKey() == ProductList.OPTIONS || list.getKey() == ProductList.BUNDLE)
                        == translations)
            .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** A later row's values replace an earlier one's, and its lists add to them. */
  static ProductItem merge(ProductItem first, ProductItem then) {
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
        first.exported() || then.exported());
  }

  /** Whether the row gives a value for the column. */
  static boolean names(ProductItem item, String column) {
    return switch (column) {
      case "sku" -> true;
      case ProductColumns.TYPE -> item.type() != null;
      case ProductColumns.SET -> item.attributeSet() != null;
      case ProductColumns.WEBSITES -> item.websites() != null;
      case ProductColumns.CATEGORIES -> item.categories() != null;
      case ProductColumns.IMAGES -> item.images() != null || RoleLabels.given(item);
      default ->
          item.values().containsKey(column)
              || (column.equals("is_in_stock") && item.stock().containsKey("qty"))
              || Stream.of(item.values(), item.stock(), item.roles())
                  .flatMap(map -> map.keySet().stream())
                  .map(ProductColumns::of)
                  .anyMatch(column::equals)
              || item.lists().keySet().stream().map(ProductList::column).anyMatch(column::equals);
    };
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
