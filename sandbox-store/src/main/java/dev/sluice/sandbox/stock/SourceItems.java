package dev.sluice.sandbox.stock;

import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Criteria;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** All source items, by source and SKU. They outlive their product. */
public final class SourceItems {
  static final String DEFAULT_SOURCE = "default";

  private final Map<String, Map<String, SourceItem>> bySource = new HashMap<>();
  private int lastId;

  /** Adds the item of a seeded product, which has no stock. */
  public void seed(String skuKey, Product product) {
    at(DEFAULT_SOURCE)
        .put(skuKey, new SourceItem(++lastId, product.sku(), DEFAULT_SOURCE, BigDecimal.ZERO, 1));
  }

  public Optional<BigDecimal> quantity(String sku, String source) {
    return Optional.ofNullable(at(source).get(Columns.key(sku))).map(SourceItem::quantity);
  }

  /** An item that exists keeps the spelling of its SKU. */
  SourceItem put(String sku, String source, BigDecimal quantity, int status) {
    BigDecimal kept = quantity.setScale(4, RoundingMode.HALF_UP);
    String key = Columns.key(sku);
    SourceItem old = at(source).get(key);
    var item =
        old == null
            ? new SourceItem(++lastId, sku, source, kept, status)
            : new SourceItem(old.id(), old.sku(), old.source(), kept, status);
    at(source).put(key, item);
    return item;
  }

  /** A save that renames a product copies its items at other sources, and leaves the old ones. */
  void copy(String from, String to) {
    if (!from.equals(to)) {
      bySource.values().stream()
          .map(items -> items.get(Columns.key(from)))
          .filter(item -> item != null && !item.source().equals(DEFAULT_SOURCE))
          .toList()
          .forEach(item -> put(to, item.source(), item.quantity(), item.status()));
    }
  }

  void remove(String sku, String source) {
    at(source).remove(Columns.key(sku));
  }

  Stream<SourceItem> candidates(Criteria criteria) {
    Optional<Set<String>> skus = criteria.keys("sku");
    return bySource.values().stream()
        .flatMap(
            items ->
                skus.map(keys -> keys.stream().map(items::get).filter(Objects::nonNull))
                    .orElseGet(() -> items.values().stream()))
        .sorted(Comparator.comparingInt(SourceItem::id));
  }

  private Map<String, SourceItem> at(String source) {
    return bySource.computeIfAbsent(Columns.key(source), unused -> new HashMap<>());
  }
}
