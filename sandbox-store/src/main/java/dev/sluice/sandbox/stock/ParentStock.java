package dev.sluice.sandbox.stock;

import dev.sluice.sandbox.composites.Variants;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.rest.Request;
import java.util.List;

/**
 * A configurable goes out of stock with its last variant. It comes back with one only where the
 * store itself took it off sale, and by Magento's own routes only in a store with a single source.
 */
public final class ParentStock {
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
        .forEach(parent -> settle(parent, request.byModule() || !severalSources));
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
