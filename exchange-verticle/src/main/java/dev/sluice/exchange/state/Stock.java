package dev.sluice.exchange.state;

import dev.sluice.shared.item.StockItem;
import java.math.BigDecimal;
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
}
