package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.stock.StockItems;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A queue consumer remembers the stock item of each product that it has saved, and writes that old
 * stock back with any later save of it. So a queued save carries the stock as it is just then.
 */
final class CarriedStock {
  private static final Duration FRESH = Duration.ofSeconds(5);
  private static final Set<String> FIELDS =
      Stream.of(
              List.of("qty", "is_in_stock", "is_qty_decimal", "is_decimal_divided"),
              ProductColumns.STOCK_SWITCHES.values())
          .flatMap(Collection::stream)
          .collect(toSet());

  private final StoreSession store;
  private final List<StoredProduct> products;
  private Map<Integer, JsonNode> items = Map.of();
  private Instant readAt = Instant.MIN;

  CarriedStock(StoreSession store, List<Draft> drafts) {
    this.store = store;
    this.products =
        drafts.stream().filter(draft -> !draft.isNew()).map(draft -> draft.stored).toList();
  }

  void addTo(ObjectNode product, Draft draft) {
    if (draft.isNew()) {
      return;
    }
    if (Instant.now().minus(FRESH).isAfter(readAt)) {
      items =
          StockItems.of(store)
              .read(store, products.subList(products.indexOf(draft.stored), products.size()));
      readAt = Instant.now();
    }
    JsonNode item = items.getOrDefault(draft.stored.id(), MissingNode.getInstance());
    if (item.isMissingNode()) {
      return;
    }
    ObjectNode stock =
        product.withObjectProperty("extension_attributes").withObjectProperty("stock_item");
    item.forEachEntry(
        (field, value) -> {
          // A setting that follows the configuration reads as the configuration, not as what is
          // stored.
          String follows = ProductColumns.STOCK_SWITCHES.get(field);
          if (!value.isNull()
              && (FIELDS.contains(field) || (follows != null && !item.path(follows).asBoolean()))) {
            stock.putIfAbsent(field, value);
          }
        });
  }
}
