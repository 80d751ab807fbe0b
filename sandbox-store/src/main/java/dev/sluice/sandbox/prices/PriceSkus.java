package dev.sluice.sandbox.prices;

import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import java.util.Optional;

/** The price routes match SKUs again in PHP, which lower-cases ASCII alone and minds accents. */
final class PriceSkus {
  private PriceSkus() {}

  static Optional<Product> find(Products products, String sku) {
    return products.find(sku).filter(product -> key(product.sku()).equals(key(sku)));
  }

  static String key(String sku) {
    var key = new StringBuilder();
    sku.strip().chars().forEach(c -> key.append((char) (c < 0x80 ? Character.toLowerCase(c) : c)));
    return key.toString();
  }
}
