package dev.sluice.exchange.stock;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.engine.Engine;
import dev.sluice.exchange.product.StoredProduct;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.ListRoutes;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reads and writes quantities: as source items, or as stock items where the inventory modules are
 * off.
 */
public final class Levels {
  private static final String ROUTE = "V1/inventory/source-items";

  private final StoreReader store;

  public Levels(StoreReader store) {
    this.store = store;
  }

  public boolean bySource() {
    return store.schema().inventory().enabled();
  }

  /**
   * By {@link Names#key} and source. The store has source items for SKUs that are no product, too.
   */
  public Map<String, Map<String, Level>> ofSkus(Collection<String> skus) {
    Map<String, Map<String, Level>> levels = new HashMap<>();
    if (skus.isEmpty()) {
      return levels;
    }
    for (JsonNode item :
        Engine.forList(store, ROUTE)
            .map(engine -> engine.list(ROUTE, skus))
            .orElseGet(
                () ->
                    new Search(store::call, ROUTE, "")
                        .sortedBy("source_item_id")
                        .anyOf("sku", skus))) {
      Level level =
          new Level(
              item.path("sku").asText(),
              item.path("source_code").asText(),
              Fields.number(item.path("quantity")),
              item.path("status").asInt() == 1);
      levels
          .computeIfAbsent(Names.key(level.sku()), sku -> new HashMap<>())
          .put(level.source(), level);
    }
    return levels;
  }

  /** The same, on either kind of store. */
  public Map<String, Map<String, Level>> of(Collection<StoredProduct> products) {
    if (products.isEmpty() || bySource()) {
      return ofSkus(products.stream().map(StoredProduct::sku).toList());
    }
    Map<String, Map<String, Level>> levels = new HashMap<>();
    Map<Integer, JsonNode> items = StockItems.of(store).read(store, products);
    for (StoredProduct product : products) {
      JsonNode item = items.getOrDefault(product.id(), MissingNode.getInstance());
      if (!item.isMissingNode()) {
        levels.put(
            Names.key(product.sku()),
            Map.of(
                StockItem.DEFAULT_SOURCE,
                new Level(
                    product.sku(),
                    StockItem.DEFAULT_SOURCE,
                    Fields.number(item.path("qty")),
                    item.path("is_in_stock").asBoolean())));
      }
    }
    return levels;
  }

  /** Returns the levels that the store did not take. Their SKUs must be in the store's spelling. */
  public Map<Level, Refusal> write(List<Level> levels) {
    if (levels.isEmpty() || bySource()) {
      return new ListRoutes(store).write(ROUTE, "sourceItems", levels, Levels::sourceItem);
    }
    Map<Level, Refusal> refused = new ConcurrentHashMap<>();
    Threads.sideBySide(
        levels,
        2,
        level -> {
          // The store finds the stock item by the SKU, whatever id the path gives.
          ObjectNode body =
              Wire.object()
                  .set(
                      "stockItem",
                      Wire.object()
                          .put("qty", level.quantity())
                          .put("is_in_stock", level.inStock()));
          try {
            store.call(
                new StoreCall(
                    "PUT",
                    StoreCall.ALL,
                    "V1/products/" + StoreCall.encode(level.sku()) + "/stockItems/1",
                    Map.of(),
                    body,
                    StoreCall.Effect.REPEATABLE));
          } catch (Refusal refusal) {
            refused.put(level, refusal);
          }
          return level;
        });
    return refused;
  }

  public Map<Level, Refusal> delete(List<Level> levels) {
    return new ListRoutes(store)
        .write(ROUTE + "-delete", "sourceItems", levels, Levels::sourceItem);
  }

  private static JsonNode sourceItem(Level level) {
    return Wire.object()
        .put("sku", level.sku())
        .put("source_code", level.source())
        .put("quantity", level.quantity())
        .put("status", level.inStock() ? 1 : 0);
  }
}
