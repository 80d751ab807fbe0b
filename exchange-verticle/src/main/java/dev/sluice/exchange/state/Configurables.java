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
final class Configurables {
  private static final String FIELDS =
      "id,sku,type_id,extension_attributes[configurable_product_links,configurable_product_options]";

  private @Nullable Map<Integer, List<StoredProduct>> all;

  static Configurables of(StoreReader store) {
    return store.shared(Configurables.class, Configurables::new);
  }

  synchronized List<StoredProduct> having(StoreReader store, Collection<Integer> variants) {
    Map<Integer, List<StoredProduct>> byVariant = all == null ? read(store) : all;
    all = byVariant;
    return variants.stream()
        .flatMap(id -> byVariant.getOrDefault(id, List.of()).stream())
        .distinct()
        .toList();
  }

  private static Map<Integer, List<StoredProduct>> read(StoreReader store) {
    Map<Integer, List<StoredProduct>> byVariant = new HashMap<>();
    for (JsonNode json :
        new Search(store::call, "V1/products", FIELDS)
            .sortedBy("entity_id")
            .all(new Search.Filter("type_id", "eq", "configurable"))) {
      StoredProduct parent = ProductJson.read(json);
      parent
          .variation()
          .variants()
          .forEach(id -> byVariant.computeIfAbsent(id, first -> new ArrayList<>()).add(parent));
    }
    return byVariant;
  }
}
