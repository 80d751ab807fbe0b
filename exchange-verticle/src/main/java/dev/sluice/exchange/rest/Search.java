package dev.sluice.exchange.rest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.client.Halves;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Magento's search routes, within the limits that stores and web servers put on pages and URLs. */
public final class Search {
  private static final int PAGE = 300;

  /** Web servers take request lines of 8 KiB by default. */
  private static final int URL_CHARS = 6000;

  /** From 11 filters on, Magento sorts the parameters of an OAuth signature in a way of its own. */
  private static final int FILTERS = 10;

  /** A condition on a field: eq, neq, in, like and so on. */
  public record Filter(String field, String condition, String value) {}

  private final Function<StoreCall, JsonNode> store;
  private final String route;
  private final String fields;
  private String scope = StoreCall.ALL;
  private String order = "";
  private String direction = "ASC";

  /** Takes the fields to read of each item, or nothing for all. */
  public Search(Function<StoreCall, JsonNode> store, String route, String fields) {
    this.store = store;
    this.route = route;
    this.fields = (fields.isEmpty() ? "items" : "items[" + fields + "]") + ",total_count";
  }

  public Search in(String view) {
    scope = view;
    return this;
  }

  /** Pages of an unsorted search may overlap. */
  public Search sortedBy(String field) {
    order = field;
    return this;
  }

  public Search newestFirst(String field) {
    direction = "DESC";
    return sortedBy(field);
  }

  /** The items that meet all of the filters. */
  public List<JsonNode> all(Filter... filters) {
    return pages(Arrays.stream(filters).map(List::of).toList());
  }

  /** The first items, as many as the store puts on a page of at most that size. */
  public List<JsonNode> first(int size, Filter... filters) {
    try {
      return page(Arrays.stream(filters).map(List::of).toList(), size, 1)
          .path("items")
          .valueStream()
          .toList();
    } catch (Refusal refusal) {
      if (refusal.kind() != Refusal.Kind.TOO_LARGE || size == 1) {
        throw refusal;
      }
      return first(size / 2, filters);
    }
  }

  public int count(Filter... filters) {
    return page(Arrays.stream(filters).map(List::of).toList(), 1, 1).path("total_count").asInt();
  }

  /** The items whose field has one of the values. */
  public List<JsonNode> anyOf(String field, Collection<String> values) {
    List<JsonNode> found = new ArrayList<>();
    List<String> chunk = new ArrayList<>();
    int chars = 0;
    int filters = 1;
    for (String value : new LinkedHashSet<>(values)) {
      int length = StoreCall.encode(value).length() + (value.contains(",") ? 300 : 3);
      if (chars + length > URL_CHARS || chunk.size() >= PAGE || filters >= FILTERS) {
        found.addAll(chunk(field, chunk));
        chunk = new ArrayList<>();
        chars = 0;
        filters = 1;
      }
      chunk.add(value);
      chars += length;
      filters += value.contains(",") ? 1 : 0;
    }
    found.addAll(chunk(field, chunk));
    return found;
  }

  private List<JsonNode> chunk(String field, List<String> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    // The condition "in" splits its value at commas.
    Map<Boolean, List<String>> byComma =
        values.stream().collect(Collectors.partitioningBy(value -> value.contains(",")));
    List<Filter> any =
        new ArrayList<>(
            byComma.getOrDefault(true, List.of()).stream()
                .map(value -> new Filter(field, "eq", value))
                .toList());
    List<String> plain = byComma.getOrDefault(false, List.of());
    // PHP takes a lone "0" for no value at all.
    if (!plain.isEmpty()) {
      any.add(new Filter(field, plain.size() == 1 ? "eq" : "in", String.join(",", plain)));
    }
    try {
      return pages(List.of(any));
    } catch (Refusal refusal) {
      if (refusal.kind() != Refusal.Kind.TOO_LARGE || values.size() == 1) {
        throw refusal;
      }
      return Halves.of(values).stream().flatMap(half -> chunk(field, half).stream()).toList();
    }
  }

  private List<JsonNode> pages(List<List<Filter>> groups) {
    List<JsonNode> found = new ArrayList<>();
    int size = PAGE;
    for (int number = 1; ; number++) {
      JsonNode page;
      try {
        page = page(groups, size, number);
      } catch (Refusal refusal) {
        if (refusal.limit() < 1 || refusal.limit() >= size || number > 1) {
          throw refusal;
        }
        size = refusal.limit();
        number--;
        continue;
      }
      page.path("items").forEach(found::add);
      if (found.size() >= page.path("total_count").asInt() || page.path("items").isEmpty()) {
        return found;
      }
    }
  }

  private JsonNode page(List<List<Filter>> groups, int size, int number) {
    Map<String, String> query = new LinkedHashMap<>();
    for (int g = 0; g < groups.size(); g++) {
      for (int f = 0; f < groups.get(g).size(); f++) {
        Filter filter = groups.get(g).get(f);
        String at = "searchCriteria[filter_groups][" + g + "][filters][" + f + "]";
        query.put(at + "[field]", filter.field());
        query.put(at + "[value]", filter.value());
        query.put(at + "[condition_type]", filter.condition());
      }
    }
    if (!order.isEmpty()) {
      query.put("searchCriteria[sortOrders][0][field]", order);
      query.put("searchCriteria[sortOrders][0][direction]", direction);
    }
    query.put("searchCriteria[pageSize]", Integer.toString(size));
    query.put("searchCriteria[currentPage]", Integer.toString(number));
    query.put("fields", fields);
    return store.apply(StoreCall.get(route, query).in(scope));
  }
}
