package dev.sluice.shared.item;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a row says was shipped.
 *
 * @param tracking empty if there is no tracking number
 * @param part null for all that is left of the order
 * @param carrier empty if the row names none, as is {@code source}
 * @param mail whether the store tells the customer
 */
public record ShipmentItem(
    String order,
    String tracking,
    @Nullable Part part,
    String carrier,
    String source,
    boolean mail) {
  public static final String ORDER = "order_increment_id";
  public static final String TRACKING = "tracking_number";
  public static final String CARRIER = "carrier";
  public static final String SOURCE = "source_code";
  public static final String NOTIFY = "notify";
  public static final List<String> EXPORTED =
      List.of(ORDER, TRACKING, CARRIER, SOURCE, "sku", "qty");

  /** So much of one product. */
  public record Part(String sku, BigDecimal quantity) {}
}
