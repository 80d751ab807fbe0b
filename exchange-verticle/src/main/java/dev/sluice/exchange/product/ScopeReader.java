package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.engine.Engine;
import dev.sluice.exchange.pricing.Prices;
import dev.sluice.exchange.stock.Level;
import dev.sluice.exchange.stock.Levels;
import dev.sluice.exchange.stock.StockItems;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what the store holds for some products, and no more than their rows call for. */
final class ScopeReader {
  private final StoreSession store;
  private final StoreSchema.@Nullable View view;

  ScopeReader(StoreSession store, StoreSchema.@Nullable View view) {
    this.store = store;
    this.view = view;
  }

  void read(List<Scope> scopes) {
    List<Scope> repriced =
        scopes.stream().filter(scope -> view != null && scope.product.repriced).toList();
    Map<String, StoredProduct> defaults =
        StoredProduct.read(store, StoreCall.ALL, skus(repriced), "");
    for (Scope scope : repriced) {
      scope.product.stored = defaults.get(scope.product.key());
      scope.product.repriced = false;
    }
    List<Scope> full = view == null ? readLight(scopes) : scopes;
    Map<String, StoredProduct> found =
        view == null ? readDefaults(full) : StoredProduct.read(store, view.code(), skus(full), "");
    for (Scope scope : full) {
      scope.stored = found.get(scope.product.key());
      Draft foreseen = scope.product.foreseen;
      if (view == null) {
        scope.product.stored = scope.stored;
      } else if (foreseen != null) {
        StoredProduct shown = requireNonNullElse(scope.stored, Draft.NOTHING);
        scope.stored =
            Foresight.inView(
                foreseen,
                shown,
                code -> ViewMarks.marked(scope.product, shown, view, code, shown.value(code)));
        scope.product.stored = Foresight.after(foreseen);
      }
    }
    List<Scope> stocked =
        full.stream().filter(scope -> scope.stored != null && !stock(scope).isEmpty()).toList();
    Map<Integer, JsonNode> items =
        StockItems.of(store)
            .read(
                store,
                products(
                    stocked,
                    scope ->
                        ownStockItem(scope).isMissingNode()
                            && (composite(scope) || !StockFacet.LEVEL.containsAll(stock(scope)))));
    Map<String, Map<String, Level>> levels =
        new Levels(store)
            .of(
                products(
                    stocked,
                    scope ->
                        !composite(scope)
                            && !Collections.disjoint(StockFacet.LEVEL, stock(scope))));
    for (Scope scope : stocked) {
      scope.stockItem = items.getOrDefault(requireNonNull(scope.stored).id(), ownStockItem(scope));
      scope.level = defaultLevel(levels, scope);
    }
  }

  /** Through the module, unless the rows or the product have something that it leaves out. */
  private Map<String, StoredProduct> readDefaults(List<Scope> scopes) {
    Optional<Engine> engine = scopes.isEmpty() ? Optional.empty() : Engine.of(store);
    if (engine.isEmpty()) {
      return StoredProduct.read(store, StoreCall.ALL, skus(scopes), "");
    }
    Map<Boolean, List<Scope>> plain =
        scopes.stream()
            .collect(
                Collectors.partitioningBy(
                    scope ->
                        scope.wanted().stream()
                            .flatMap(item -> item.lists().keySet().stream())
                            .allMatch(
                                list ->
                                    list == ProductList.VARIANTS
                                        || list == ProductList.VARIANT_LABELS)));
    Map<String, StoredProduct> found =
        StoredProduct.byKey(engine.get().products("skus", skus(requireNonNull(plain.get(true)))));
    Stream<String> withVideos =
        found.values().stream()
            .filter(
                product ->
                    product.path("media_gallery_entries").findValuesAsText("media_type").stream()
                        .anyMatch(type -> !type.equals("image")))
            .map(StoredProduct::sku);
    found.putAll(
        StoredProduct.read(
            store,
            StoreCall.ALL,
            Stream.concat(withVideos, skus(requireNonNull(plain.get(false))).stream()).toList(),
            ""));
    return found;
  }

  /** Only the module's products come with one. */
  private static JsonNode ownStockItem(Scope scope) {
    return requireNonNull(scope.stored).extension("stock_item");
  }

  /**
   * Reads rows of only prices and quantities from the list routes, some twenty times faster than
   * products. Returns the others, and those that these routes do not know.
   */
  private List<Scope> readLight(List<Scope> scopes) {
    Map<Scope, ProductItem> light = new LinkedHashMap<>();
    for (Scope scope : scopes) {
      if (scope.sent == null
          && scope.rows().stream().allMatch(row -> ProductItems.light(row.item()))) {
        scope
            .wanted()
            .filter(wanted -> wanted.stock().isEmpty() || new Levels(store).bySource())
            .ifPresent(wanted -> light.put(scope, wanted));
      }
    }
    Function<Predicate<ProductItem>, List<String>> skus =
        test -> light.values().stream().filter(test).map(ProductItem::sku).toList();
    Map<String, Map<String, String>> prices = new HashMap<>();
    Prices.CODES.forEach(
        code ->
            prices.put(
                code,
                Prices.read(
                    store,
                    code,
                    skus.apply(item -> code.equals("price") || item.values().containsKey(code)))));
    Map<String, Map<String, Level>> levels =
        new Levels(store).ofSkus(skus.apply(item -> !item.stock().isEmpty()));
    light
        .entrySet()
        .removeIf(
            entry -> {
              Scope scope = entry.getKey();
              Map<String, String> values = new HashMap<>();
              prices.forEach(
                  (code, bySku) ->
                      values.computeIfAbsent(code, absent -> bySku.get(scope.product.key())));
              scope.level = defaultLevel(levels, scope);
              if (!values.containsKey("price")
                  || (scope.level == null && !entry.getValue().stock().isEmpty())) {
                return true;
              }
              values.put("sku", scope.level == null ? entry.getValue().sku() : scope.level.sku());
              values.put("type_id", "simple");
              scope.stored = StoredProduct.listed(values);
              scope.product.stored = scope.stored;
              return false;
            });
    return scopes.stream().filter(scope -> !light.containsKey(scope)).toList();
  }

  private static @Nullable Level defaultLevel(Map<String, Map<String, Level>> levels, Scope scope) {
    return levels.getOrDefault(scope.product.key(), Map.of()).get(StockItem.DEFAULT_SOURCE);
  }

  private static List<String> skus(List<Scope> scopes) {
    return scopes.stream().map(scope -> scope.product.sku()).toList();
  }

  private static Set<String> stock(Scope scope) {
    return scope.wanted().map(item -> item.stock().keySet()).orElse(Set.of());
  }

  private static boolean composite(Scope scope) {
    return StoredProduct.composite(requireNonNull(scope.stored).type());
  }

  private static List<StoredProduct> products(List<Scope> scopes, Predicate<Scope> test) {
    return scopes.stream().filter(test).map(scope -> requireNonNull(scope.stored)).toList();
  }
}
