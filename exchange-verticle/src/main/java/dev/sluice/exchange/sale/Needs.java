package dev.sluice.exchange.sale;

import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Reads the parts of products that are made of others. */
final class Needs {
  private Needs() {}

  /** For each of the products, its parts in groups, of each of which a shopper needs one. */
  static Function<StoredProduct, List<List<StoredProduct>>> read(
      ProductReader reader, List<StoredProduct> products, Parts parts) {
    Map<Integer, StoredProduct> byId =
        reader.withIds(
            products.stream().flatMap(product -> product.variation().variants().stream()).toList(),
            parts);
    Map<String, StoredProduct> bySku =
        reader.read(
            Query.all(
                products.stream()
                    .flatMap(product -> skus(product).stream())
                    .flatMap(List::stream)
                    .distinct()
                    .toList(),
                parts));
    return product ->
        product.type().equals("configurable")
            ? List.of(
                product.variation().variants().stream()
                    .map(byId::get)
                    .filter(Objects::nonNull)
                    .toList())
            : skus(product).stream()
                .map(
                    group ->
                        group.stream()
                            .map(sku -> bySku.get(Names.key(sku)))
                            .filter(Objects::nonNull)
                            .toList())
                .toList();
  }

  private static List<List<String>> skus(StoredProduct product) {
    if (product.type().equals("grouped")) {
      return List.of(
          product.list(ProductList.ASSOCIATED).stream()
              .map(link -> link.text("linked_product_sku"))
              .toList());
    }
    if (!product.type().equals("bundle")) {
      return List.of();
    }
    List<Entry> options = product.list(ProductList.BUNDLE);
    Function<Entry, List<String>> choices =
        option -> option.children().stream().map(choice -> choice.text("sku")).toList();
    List<List<String>> required =
        options.stream().filter(option -> option.whole("required") == 1).map(choices).toList();
    return required.isEmpty()
        ? List.of(options.stream().map(choices).flatMap(List::stream).toList())
        : required;
  }
}
