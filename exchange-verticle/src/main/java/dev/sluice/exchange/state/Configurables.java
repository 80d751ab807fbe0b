package dev.sluice.exchange.state;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.extension.StoreReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds configurables by their variants. No route of Magento's does that, so an import reads the
 * candidates once.
 */
public final class Configurables {
  private static final String FIELDS =
      "id,sku,type_id,extension_attributes[configurable_product_links,configurable_product_options]";
  private static final Search.Filter TYPE = new Search.Filter("type_id", "eq", "configurable");
  private static final int AT_ONCE = 300;

  private @Nullable Map<Integer, List<StoredProduct>> all;
  private @Nullable Map<Integer, List<StoredProduct>> soldOut;

  public static Configurables of(StoreReader store) {
    return store.shared(Configurables.class, Configurables::new);
  }

  synchronized List<StoredProduct> having(StoreReader store, Collection<Integer> variants) {
    if (all == null) {
      all = byVariant(search(store).all(TYPE));
    }
    return pick(all, variants);
  }

  /** Whether the store itself had put any out of stock when the import first asked. */
  public synchronized boolean anySoldOut(StoreReader store) {
    return !soldOut(store).isEmpty();
  }

  /** Those of them that have some products as variants. */
  public synchronized List<StoredProduct> soldOutHaving(
      StoreReader store, Collection<Integer> variants) {
    return pick(soldOut(store), variants);
  }

  private Map<Integer, List<StoredProduct>> soldOut(StoreReader store) {
    if (soldOut == null) {
      List<String> ids = StockItems.soldOut(store).stream().map(String::valueOf).toList();
      List<JsonNode> found = new ArrayList<>();
      for (int from = 0; from < ids.size(); from += AT_ONCE) {
        found.addAll(
            search(store)
                .all(
                    TYPE,
                    new Search.Filter(
                        "entity_id",
                        "in",
                        String.join(
                            ",", ids.subList(from, Math.min(ids.size(), from + AT_ONCE))))));
      }
      soldOut = byVariant(found);
    }
    return soldOut;
  }

  private static Search search(StoreReader store) {
    return new Search(store::call, "V1/products", FIELDS).sortedBy("entity_id");
  }

  private static Map<Integer, List<StoredProduct>> byVariant(List<JsonNode> parents) {
    Map<Integer, List<StoredProduct>> byVariant = new HashMap<>();
    parents.stream()
        .map(ProductJson::read)
        .forEach(
            parent ->
                parent
                    .variation()
                    .variants()
                    .forEach(
                        id ->
                            byVariant.computeIfAbsent(id, first -> new ArrayList<>()).add(parent)));
    return byVariant;
  }

  private static List<StoredProduct> pick(
      Map<Integer, List<StoredProduct>> byVariant, Collection<Integer> variants) {
    return variants.stream()
        .flatMap(id -> byVariant.getOrDefault(id, List.of()).stream())
        .distinct()
        .toList();
  }
}
