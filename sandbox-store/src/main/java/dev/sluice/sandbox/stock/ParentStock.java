package dev.sluice.sandbox.stock;

import dev.sluice.sandbox.composites.Variants;
import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.rest.Request;
import java.util.List;

/**
 * A configurable goes out of stock with its last variant, and comes back with one where the store
 * itself took it off sale. With several sources, Magento's own routes leave its stock item alone,
 * and only lower its status in the index.
 */
public final class ParentStock {
  private static final Holding<Boolean> LOWERED = new Holding<>("lowered status");

  private final Variants variants;
  private boolean severalSources;

  public ParentStock(Variants variants) {
    this.variants = variants;
  }

  void severalSources(boolean value) {
    severalSources = value;
  }

  void follow(Product variant, Request request) {
    variants
        .parents(variant.id())
        .forEach(
            parent -> {
              if (request.byModule() || !severalSources) {
                raise(parent);
                settle(parent, true);
              } else if (variants.children(parent).noneMatch(one -> StockItem.of(one).inStock())) {
                parent.put(LOWERED, List.of(true));
              }
            });
  }

  static void raise(Product parent) {
    parent.put(LOWERED, List.of());
  }

  /** As the default stock's index has it. */
  static boolean salable(Product product) {
    return StockItem.of(product).inStock() && product.get(LOWERED).isEmpty();
  }

  void settle(Product parent, boolean mayComeBack) {
    List<Product> all = variants.children(parent).toList();
    boolean any = all.stream().anyMatch(variant -> StockItem.of(variant).inStock());
    StockItem item = StockItem.of(parent);
    if (!all.isEmpty() && (any ? item.forcedOut() && mayComeBack : item.inStock())) {
      item.followingParts(any).storeIn(parent);
    }
  }
}
