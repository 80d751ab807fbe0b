package dev.sluice.exchange.ways;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.StockItem;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * With several sources, a configurable does not come back in stock with its variant, even after a
 * reindex. Either its stock item stays out of stock, or its row in the default stock's index does.
 */
record SoldOutParents(StoreSession store, Consumer<String> warn) {
  private static final String BY_STORE = "stock_status_changed_auto";

  /** Takes plans that were made. A parent that someone took off sale stays so. */
  void bringBack(List<ProductPlan> plans) {
    try {
      Set<StoredProduct> atDefault = parentsRestocked(plans, StockItem.DEFAULT_SOURCE::equals);
      Threads.sideBySide(
          List.copyOf(parentsRestocked(plans, source -> true)),
          2,
          parent -> bringBack(parent, atDefault.contains(parent)));
    } catch (Refusal refusal) {
      warn.accept(
          "Configurable products whose variants are back in stock could not be put back on sale: "
              + refusal.reason()
              + " Set them in stock in the admin panel.");
    }
  }

  private boolean bringBack(StoredProduct parent, boolean atDefault) {
    JsonNode status =
        store.call(StoreCall.get("V1/stockStatuses/" + StoreCall.encode(parent.sku())));
    JsonNode item = status.path("stock_item");
    boolean stuck =
        item.path("is_in_stock").asBoolean()
            ? atDefault && status.path("stock_status").asInt() == 0
            : item.path(BY_STORE).asInt() == 1;
    if (stuck) {
      // Only with this flag does the store raise the index's row as well.
      store.call(
          ListWay.stockItemCall(
              parent.sku(), Wire.object().put("is_in_stock", true).put(BY_STORE, 1)));
    }
    return stuck;
  }

  private Set<StoredProduct> parentsRestocked(List<ProductPlan> plans, Predicate<String> source) {
    List<String> skus =
        plans.stream()
            .filter(
                plan ->
                    plan.stored().exists()
                        && plan.all(LevelEdit.class).stream()
                            .anyMatch(level -> level.restocks() && source.test(level.source())))
            .map(ProductPlan::sku)
            .toList();
    if (skus.isEmpty()) {
      return Set.of();
    }
    ProductReader reader = ProductReader.of(store);
    return Set.copyOf(
        reader.parentsOf(
            reader.read(Query.all(skus, Parts.IDENTITY)).values().stream()
                .map(StoredProduct::id)
                .collect(toSet())));
  }
}
