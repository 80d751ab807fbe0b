package dev.sluice.shared.item;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of an order.
 *
 * @param values what it says of the whole order, by column, in the one spelling that a stored order
 *     is read in too
 */
public record OrderItem(String number, Map<String, String> values, Line line) {
  /**
   * One product of an order. The price is of one piece before tax, and the other amounts are of the
   * whole line. What is null, the row leaves out.
   */
  public record Line(
      String sku,
      @Nullable String name,
      BigDecimal quantity,
      BigDecimal price,
      @Nullable BigDecimal total,
      @Nullable BigDecimal tax,
      @Nullable BigDecimal discount) {
    /**
     * How far its total may be from its quantity times its price. A shop that sells at prices with
     * tax rounds each piece's price without it.
     */
    public BigDecimal leeway() {
      return quantity.max(BigDecimal.ONE).movePointLeft(2);
    }
  }
}
