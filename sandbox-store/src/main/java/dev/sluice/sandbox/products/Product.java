package dev.sluice.sandbox.products;

import dev.sluice.sandbox.attributes.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A product. Every field holds an immutable value, so a save works on a shallow copy, and a save
 * that fails leaves no trace.
 */
public final class Product {
  final int id;
  final String createdAt;
  String updatedAt;
  String sku;
  String type = "simple";
  int setId;
  List<Integer> websites = List.of();

  private Values values = Values.NONE;
  private Map<Holding<?>, List<?>> holdings = Map.of();

  Product(int id, String sku, String createdAt) {
    this.id = id;
    this.sku = sku;
    this.createdAt = createdAt;
    updatedAt = createdAt;
  }

  public int id() {
    return id;
  }

  public String sku() {
    return sku;
  }

  public String type() {
    return type;
  }

  public Values values() {
    return values;
  }

  public void values(Values values) {
    this.values = values;
  }

  /** Whether the product is made of others, and so has no quantity of its own. */
  public boolean isComposite() {
    return type.equals("configurable") || type.equals("grouped") || type.equals("bundle");
  }

  public boolean hasDynamicPrice() {
    return type.equals("bundle") && !"1".equals(values.get("price_type", 0));
  }

  public <T> List<T> get(Holding<T> holding) {
    return holding.in(holdings);
  }

  public <T> void put(Holding<T> holding, List<T> items) {
    var changed = new HashMap<>(holdings);
    changed.put(holding, List.copyOf(items));
    holdings = Map.copyOf(changed);
  }

  Product copy() {
    var copy = new Product(id, sku, createdAt);
    copy.type = type;
    copy.setId = setId;
    copy.websites = websites;
    copy.values = values;
    copy.holdings = holdings;
    return copy;
  }
}
