package dev.sluice.exchange.order;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Reads the store's orders, through the module where it can. */
public record OrderBook(StoreReader store) {
  private static final String READ = "orders/read";
  private static final int PAGE = 100;

  /** By {@link Names#key}. Magento lets each store view have an order of one number. */
  public Map<String, List<StoredOrder>> numbered(Collection<String> numbers) {
    List<JsonNode> found =
        ModuleRoutes.current(store)
            .map(module -> module.read(READ, Wire.object(), "numbers", List.copyOf(numbers)))
            .orElseGet(() -> search().anyOf(OrderColumns.NUMBER, numbers));
    return read(found).stream().collect(groupingBy(order -> Names.key(order.number())));
  }

  /** The next in the order of their ids, of those that were saved since a time in UTC. */
  public List<StoredOrder> after(int id, String since) {
    return read(
        ModuleRoutes.current(store)
            .map(
                module ->
                    module
                        .call(
                            READ,
                            Wire.object().put("after", id).put("since", since),
                            StoreCall.Effect.READS)
                        .valueStream()
                        .toList())
            .orElseGet(
                () ->
                    search()
                        .first(
                            PAGE,
                            new Search.Filter("entity_id", "gt", Integer.toString(id)),
                            new Search.Filter("updated_at", "gteq", since))));
  }

  private Search search() {
    return new Search(store::call, "V1/orders", "").sortedBy("entity_id");
  }

  private List<StoredOrder> read(List<JsonNode> found) {
    return found.stream().map(json -> StoredOrder.read(json, store.schema().sites())).toList();
  }
}
