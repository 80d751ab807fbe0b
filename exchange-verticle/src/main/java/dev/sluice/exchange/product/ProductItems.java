package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.compare.RoleLabels;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
        item.exported(),
        item.terms(),
        item.placements(),
        null,
        null,
        null);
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
            item.exported(),
            item.terms(),
            List.of(),
            null,
            null,
            null);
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

  /** Whether the row gives a value for the column. */
  static boolean names(ProductItem item, String column) {
    return switch (column) {
      case "sku" -> true;
      case ProductColumns.TYPE -> item.type() != null;
      case ProductColumns.SET -> item.attributeSet() != null;
      case ProductColumns.WEBSITES -> item.websites() != null;
      case ProductColumns.CATEGORIES -> item.categories() != null;
      case ProductColumns.POSITIONS ->
          !item.placements().isEmpty() || item.values().containsKey(column);
      case ProductColumns.VIDEOS, ProductColumns.VIDEO_IMAGE ->
          item.videos() != null || item.values().containsKey(column);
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
}
