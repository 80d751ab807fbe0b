package dev.sluice.shared.item;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The quantity of a SKU at one inventory source. What is null stays as it is. */
public record StockItem(
    String sku, String source, @Nullable BigDecimal quantity, @Nullable Boolean inStock) {
  public static final String DEFAULT_SOURCE = "default";
}
