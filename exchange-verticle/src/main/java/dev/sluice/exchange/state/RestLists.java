package dev.sluice.exchange.state;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleLists;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.ListRoutes;
import dev.sluice.exchange.rest.PriceRoute;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Reads prices, tiers and quantities from the list routes, some twenty times faster than products.
 */
public final class RestLists {
  private final StoreReader store;

  public RestLists(StoreReader store) {
    this.store = store;
  }

  boolean bySource() {
    return store.schema().inventory().enabled();
  }

  /**
   * Those products that these routes prove to exist, by {@link Names#key}. A price or a tier does
   * that. The store has source items for any SKU, but the default source's shows the product's
   * spelling.
   */
  Map<String, StoredProduct> products(List<Query> all) {
    List<Query> queries =
        all.stream().filter(query -> !query.parts().has(Parts.Part.LEVELS) || bySource()).toList();
    Function<Predicate<Query>, List<String>> skus =
        test -> queries.stream().filter(test).map(Query::sku).toList();
    Map<String, List<TierItem.Tier>> tiers =
        tiers(skus.apply(query -> query.parts().has(Parts.Part.TIERS)));
    Map<String, Map<String, String>> values = new HashMap<>();
    for (PriceRoute route : PriceRoute.values()) {
      List<String> asked =
          skus.apply(
              query ->
                  query.parts().codes().contains(route.code())
                      || (route == PriceRoute.PRICE && !tiers.containsKey(Names.key(query.sku()))));
      for (JsonNode price : new ListRoutes(store).read(route.path(), asked)) {
        if (price.path("store_id").asInt() == 0) {
          values
              .computeIfAbsent(key(price), first -> new HashMap<>())
              .put(route.code(), Fields.text(price.path(route.field())));
        }
      }
    }
    Map<String, List<JsonNode>> items =
        sourceItems(skus.apply(query -> query.parts().has(Parts.Part.LEVELS)));
    Map<String, StoredProduct> found = new HashMap<>();
    for (Query query : queries) {
      String key = Names.key(query.sku());
      Map<String, String> prices = values.getOrDefault(key, Map.of());
      List<JsonNode> own = items.getOrDefault(key, List.of());
      Optional<String> sku =
          !query.parts().has(Parts.Part.LEVELS)
              ? Optional.of(query.sku())
              : own.stream()
                  .filter(
                      item -> item.path("source_code").asText().equals(StockItem.DEFAULT_SOURCE))
                  .map(item -> item.path("sku").asText())
                  .findFirst();
      if (sku.isPresent() && (prices.containsKey("price") || tiers.containsKey(key))) {
        StoredProduct product = StoredProduct.of(0, sku.get(), "simple", prices);
        found.put(
            key,
            own.isEmpty() && !tiers.containsKey(key)
                ? product
                : product
                    .with(new Stock(Map.of(), levelsOf(own)))
                    .withTiers(tiers.getOrDefault(key, List.of())));
      }
    }
    return found;
  }

  /** By {@link Names#key} and source. */
  public Map<String, Map<String, Level>> levels(List<String> skus) {
    return sourceItems(skus).entrySet().stream()
        .collect(toMap(Map.Entry::getKey, items -> levelsOf(items.getValue())));
  }

  /** By {@link Names#key}. */
  Map<String, List<TierItem.Tier>> tiers(List<String> skus) {
    return new ListRoutes(store)
        .read(ListRoutes.TIERS, skus).stream()
            .collect(
                groupingBy(
                    RestLists::key, Collectors.mapping(ProductJson::tier, Collectors.toList())));
  }

  private Map<String, List<JsonNode>> sourceItems(List<String> skus) {
    return skus.isEmpty()
        ? Map.of()
        : ModuleLists.of(store, ListRoutes.SOURCE_ITEMS)
            .map(module -> module.read(skus))
            .orElseGet(
                () ->
                    new Search(store::call, ListRoutes.SOURCE_ITEMS, "")
                        .sortedBy("source_item_id")
                        .anyOf("sku", skus))
            .stream()
            .collect(groupingBy(RestLists::key));
  }

  private static Map<String, Level> levelsOf(List<JsonNode> items) {
    return items.stream()
        .map(ProductJson::level)
        .collect(toMap(Level::source, level -> level, (first, twin) -> first));
  }

  private static String key(JsonNode item) {
    return Names.key(item.path("sku").asText());
  }
}
