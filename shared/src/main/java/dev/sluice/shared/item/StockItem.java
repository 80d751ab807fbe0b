package dev.sluice.shared.item;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The quantity of a SKU at one inventory source. What is null stays as it is. An undo may ask for
 * it to be removed.
 */
public record StockItem(
    String sku,
    String source,
    @Nullable BigDecimal quantity,
    @Nullable Boolean inStock,
    @Nullable Boolean removed) {
  public StockItem(
      String sku, String source, @Nullable BigDecimal quantity, @Nullable Boolean inStock) {
    this(sku, source, quantity, inStock, null);
  }

  public static final String DEFAULT_SOURCE = "default";
}
