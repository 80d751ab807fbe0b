package dev.sluice.sandbox.products;

import dev.sluice.sandbox.attributes.AttributeSets;
import dev.sluice.sandbox.attributes.Values;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All products, by id and by SKU. */
public final class Products {
  private final List<@Nullable Product> byId = new ArrayList<>();
  private final Map<String, Product> bySku = new HashMap<>();

  public Optional<Product> find(String sku) {
    return Optional.ofNullable(bySku.get(Columns.key(sku)));
  }

  public Optional<Product> find(int id) {
    return id < 1 || id > byId.size() ? Optional.empty() : Optional.ofNullable(byId.get(id - 1));
  }

  public Product get(String sku) {
    return find(sku.strip()).orElseThrow(Products::missing);
  }

  public Stream<Product> all() {
    return byId.stream().filter(Objects::nonNull);
  }

  public static Refusal missing() {
    return Refusal.missing(
        "The product that was requested doesn't exist. Verify the product and try again.");
  }

  /** Adds simple products SKU-1 to SKU-count, priced 10, and reports each with its SKU's key. */
  public void seed(int count, BiConsumer<String, Product> added) {
    String now = Columns.now();
    Values shared =
        Values.NONE
            .with("price", 0, "10.000000")
            .with("name", 0, "")
            .with("url_key", 0, "")
            .with("status", 0, "1")
            .with("visibility", 0, "4")
            .with("tax_class_id", 0, "2");
    List<Integer> websites = List.of(1);
    for (int number = 1; number <= count; number++) {
      var product = new Product(nextId(), "SKU-" + number, now);
      String key = Columns.key(product.sku);
      product.setId = AttributeSets.DEFAULT_ID;
      product.websites = websites;
      product.values(shared.with("name", 0, product.sku).with("url_key", 0, key));
      byId.add(product);
      bySku.put(key, product);
      added.accept(key, product);
    }
  }

  /** Changes nothing but its SKU. */
  public void rename(Product product, String sku) {
    Product renamed = product.copy();
    renamed.sku = sku;
    renamed.updatedAt = Columns.now();
    put(renamed);
  }

  public void dropValues(String code) {
    all().forEach(product -> product.values(product.values().without(code)));
  }

  int nextId() {
    return byId.size() + 1;
  }

  /** Uses up an id, as an insert does even if it is rolled back. */
  void takeId() {
    byId.add(null);
  }

  void put(Product product) {
    find(product.id).ifPresent(this::remove);
    byId.set(product.id - 1, product);
    bySku.put(Columns.key(product.sku), product);
  }

  void remove(Product product) {
    byId.set(product.id - 1, null);
    bySku.remove(Columns.key(product.sku));
  }
}
