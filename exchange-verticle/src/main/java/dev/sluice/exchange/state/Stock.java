package dev.sluice.exchange.state;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A product's stock.
 *
 * @param item the fields of its stock item; yes and no are 1 and 0
 * @param levels by source
 */
public record Stock(Map<String, BigDecimal> item, Map<String, Level> levels) {
  public static final Stock NONE = new Stock(Map.of(), Map.of());

  /** The columns of a product's row that make its level at the default source. */
  public static final Set<String> LEVEL_FIELDS = Set.of("qty", "is_in_stock");

  public @Nullable Level defaultLevel() {
    return levels.get(StockItem.DEFAULT_SOURCE);
  }

  /** Whether the stock item has the field, and it says yes. */
  public boolean says(String field) {
    return item.getOrDefault(field, BigDecimal.ZERO).signum() > 0;
  }

  /** With other values in its stock item. */
  public Stock with(Map<String, BigDecimal> fields) {
    Map<String, BigDecimal> all = new HashMap<>(item);
    all.putAll(fields);
    return new Stock(all, levels);
  }

  public boolean managed(StoreSchema.StockDefaults defaults) {
    return follows("manage_stock") ? defaults.managed() : says("manage_stock");
  }

  /** Whether the product can be sold with none left. */
  public boolean sellsOn(StoreSchema.StockDefaults defaults) {
    return !managed(defaults)
        || (follows("backorders") ? defaults.backorders() : says("backorders"));
  }

  /** The quantity at or below which it is out of stock. */
  public BigDecimal threshold(StoreSchema.StockDefaults defaults) {
    return follows("min_qty")
        ? defaults.threshold()
        : item.getOrDefault("min_qty", BigDecimal.ZERO);
  }

  /** Whether a setting is that of the store's configuration, as those of a new product are. */
  public boolean follows(String setting) {
    String follows = requireNonNull(ProductColumns.STOCK_SWITCHES.get(setting));
    return !item.containsKey(follows) || says(follows);
  }
}
