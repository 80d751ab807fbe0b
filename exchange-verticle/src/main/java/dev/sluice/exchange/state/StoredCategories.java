package dev.sluice.exchange.state;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.extension.StoreReader;
import java.util.Collection;
import java.util.Map;

/** Reads categories as Magento's REST API gives them. */
public final class StoredCategories {
  private static final String SORTS = "available_sort_by";

  private StoredCategories() {}

  /** Takes the fields to read of each, or nothing for all. */
  public static Search search(StoreReader store, String fields) {
    return new Search(store::call, "V1/categories/list", fields).sortedBy("entity_id");
  }

  /** Those that exist, by id, as a store view or the default scope shows them. */
  public static Map<Integer, JsonNode> read(
      StoreReader store, String scope, Collection<Integer> ids) {
    return search(store, "")
        .in(scope)
        .anyOf("entity_id", ids.stream().map(String::valueOf).toList())
        .stream()
        .collect(toMap(json -> json.path("id").asInt(), json -> json));
  }

  /** By attribute code. */
  public static Map<String, String> values(JsonNode category) {
    Map<String, String> values = Fields.values(category);
    if (!category.path(SORTS).isEmpty()) {
      values.put(SORTS, Fields.text(category.path(SORTS)));
    }
    return values;
  }
}
