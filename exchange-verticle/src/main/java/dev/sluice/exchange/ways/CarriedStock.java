package dev.sluice.exchange.ways;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StockItems;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import java.math.BigDecimal;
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
  private Map<Integer, Map<String, BigDecimal>> items = Map.of();
  private Instant readAt = Instant.MIN;

  CarriedStock(StoreSession store, List<ProductPlan> plans) {
    this.store = store;
    this.products = plans.stream().map(ProductPlan::stored).filter(StoredProduct::exists).toList();
  }

  void addTo(ObjectNode body, StoredProduct product) {
    if (!product.exists()) {
      return;
    }
    if (Instant.now().minus(FRESH).isAfter(readAt)) {
      items =
          StockItems.of(store)
              .read(store, products.subList(products.indexOf(product), products.size()));
      readAt = Instant.now();
    }
    Stock stock = new Stock(items.getOrDefault(product.id(), Map.of()), Map.of());
    stock
        .item()
        .forEach(
            (field, value) -> {
              // A setting that follows the configuration reads as the configuration, not as what is
              // stored.
              // A quantity step reads as 0 while steps are off.
              boolean own =
                  ProductColumns.STOCK_SWITCHES.containsKey(field)
                      && !stock.follows(field)
                      && (!field.equals("qty_increments") || stock.says("enable_qty_increments"));
              if ((FIELDS.contains(field) || own) && !ProductBody.stockItem(body).has(field)) {
                ProductBody.putStock(ProductBody.stockItem(body), field, value);
              }
            });
  }
}
