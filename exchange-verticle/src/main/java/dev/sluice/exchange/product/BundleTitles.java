package dev.sluice.exchange.product;

import dev.sluice.exchange.state.Entry;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The titles that a bundle's options have in store views. Magento's files give them in the row of
 * default values.
 */
final class BundleTitles {
  private BundleTitles() {}

  /** The lists of a store view's item that gives them. */
  static Map<ProductList, List<ListEntry>> in(ProductItem item, String view) {
    String field = ProductColumns.VIEW_TITLE + view;
    List<ListEntry> titles =
        item.lists().getOrDefault(ProductList.BUNDLE, List.of()).stream()
            .filter(option -> option.fields().containsKey(field))
            .map(
                option ->
                    new ListEntry(
                        option.key(), Map.of("title", Entry.spell(option.fields().get(field)))))
            .toList();
    return titles.isEmpty() ? Map.of() : Map.of(ProductList.BUNDLE, titles);
  }

  static ProductItem without(ProductItem item) {
    if (!item.lists().containsKey(ProductList.BUNDLE)) {
      return item;
    }
    Map<ProductList, List<ListEntry>> lists = new EnumMap<>(item.lists());
    lists.computeIfPresent(
        ProductList.BUNDLE,
        (list, options) ->
            options.stream()
                .map(
                    option -> {
                      Map<String, Object> fields = new HashMap<>(option.fields());
                      fields
                          .keySet()
                          .removeIf(field -> field.startsWith(ProductColumns.VIEW_TITLE));
                      return new ListEntry(option.key(), fields, option.children());
                    })
                .toList());
    return item.withLists(lists);
  }
}
