package dev.sluice.exchange.product;

import java.util.Collections;
import java.util.function.Function;
import java.util.HashMap;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.stock.Level;
import dev.sluice.exchange.stock.Levels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import com.fasterxml.jackson.databind.node.MissingNode;
import org.jspecify.annotations.Nullable;
import java.util.function.Predicate;
import dev.sluice.exchange.pricing.Prices;
import dev.sluice.shared.item.ProductItem;
import java.util.Set;
import dev.sluice.shared.item.StockItem;
import dev.sluice.exchange.stock.StockItems;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.extension.StoreSession;
import static java.util.Objects.requireNonNull;

/** Reads what the store holds for some products, and no more than their rows call for. */
final class ScopeReader {
  private final StoreSession store;
  private final StoreSchema.@Nullable View view;

  ScopeReader(StoreSession store, StoreSchema.@Nullable View view) {
    this.store = store;
    this.view = view;
  }

  void read(List<Scope> scopes) {
    List<Scope> repriced = scopes.stream().filter(scope -> view != null && scope.product.repriced).toList();
    Map<String, StoredProduct> defaults = StoredProduct.read(store, StoreCall.ALL, skus(repriced), "");
    for (Scope scope : repriced) {
      scope.product.stored = defaults.get(scope.product.key());
      scope.product.repriced = false;
    }
    List<Scope> full = view == null ? readLight(scopes) : scopes;
    Map<String, StoredProduct> found = StoredProduct.read(store, view == null ? StoreCall.ALL : view.code(), skus(full), "");
    for (Scope scope : full) {
      scope.stored = found.get(scope.product.key());
      if (view == null) { scope.product.stored = scope.stored; }
    }
    List<Scope> stocked = full.stream().filter(scope -> scope.stored != null && !stock(scope).isEmpty()).toList();
    Map<Integer, JsonNode> items = StockItems.of(store).read(store, products(stocked, scope -> composite(scope) || !StockFacet.LEVEL.containsAll(stock(scope))));
    Map<String, Map<String, Level>> levels = new Levels(store).of(products(stocked, scope -> !composite(scope) && !Collections.disjoint(StockFacet.LEVEL, stock(scope))));
    for (Scope scope : stocked) {
      scope.stockItem = items.getOrDefault(requireNonNull(scope.stored).id(), MissingNode.getInstance());
      scope.level = defaultLevel(levels, scope);
    }
  }

  /**
   * Reads rows of only prices and quantities from the list routes, some twenty times faster than
   * products. Returns the others, and those that these routes do not know.
   */
  private List<Scope> readLight(List<Scope> scopes) {
    Map<Scope, ProductItem> light = new LinkedHashMap<>();
    for (Scope scope : scopes) {
      if (scope.sent == null && scope.rows().stream().allMatch(row -> ProductItems.light(row.item()))) {
        scope.wanted().filter(wanted -> wanted.stock().isEmpty() || new Levels(store).bySource()).ifPresent(wanted -> light.put(scope, wanted));
      }
    }
    Function<Predicate<ProductItem>, List<String>> skus = test -> light.values().stream().filter(test).map(ProductItem::sku).toList();
    Map<String, Map<String, String>> prices = new HashMap<>();
    Prices.CODES.forEach(code -> prices.put(code, Prices.read(store, code, skus.apply(item -> code.equals("price") || item.values().containsKey(code)))));
    Map<String, Map<String, Level>> levels = new Levels(store).ofSkus(skus.apply(item -> !item.stock().isEmpty()));
    light.entrySet().removeIf(entry -> {
      Scope scope = entry.getKey();
      Map<String, String> values = new HashMap<>();
      prices.forEach((code, bySku) -> values.computeIfAbsent(code, absent -> bySku.get(scope.product.key())));
      scope.level = defaultLevel(levels, scope);
      if (!values.containsKey("price") || (scope.level == null && !entry.getValue().stock().isEmpty())) { return true; }
      values.put("sku", scope.level == null ? entry.getValue().sku() : scope.level.sku());
      values.put("type_id", "simple");
      scope.stored = StoredProduct.listed(values);
      scope.product.stored = scope.stored;
      return false;
    });
    return scopes.stream().filter(scope -> !light.containsKey(scope)).toList();
  }

  private static @Nullable Level defaultLevel(Map<String, Map<String, Level>> levels, Scope scope) { return levels.getOrDefault(scope.product.key(), Map.of()).get(StockItem.DEFAULT_SOURCE); }

  private static List<String> skus(List<Scope> scopes) { return scopes.stream().map(scope -> scope.product.sku()).toList(); }

  private static Set<String> stock(Scope scope) { return scope.wanted().map(item -> item.stock().keySet()).orElse(Set.of()); }

  private static boolean composite(Scope scope) { return StoredProduct.composite(requireNonNull(scope.stored).type()); }

  private static List<StoredProduct> products(List<Scope> scopes, Predicate<Scope> test) { return scopes.stream().filter(test).map(scope -> requireNonNull(scope.stored)).toList(); }
}
