package dev.sluice.sandbox.prices;

import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.rest.Scalars;
import java.math.BigDecimal;

/**
 * A price from a quantity upward.
 *
 * @param amount a price, or the percentage off if {@code discount} is set
 */
record Tier(int websiteId, int groupId, BigDecimal qty, BigDecimal amount, boolean discount) {
  static final Holding<Tier> HELD = new Holding<>("tiers");
  static final int ALL_GROUPS = 32000;

  /** A product has one tier for each place. */
  String place() {
    return websiteId + "/" + groupId + "/" + Scalars.json(qty);
  }

  /** Whether one is for all websites, and the other is the same tier for just one. */
  boolean overlaps(Tier other) {
    return (websiteId == 0) != (other.websiteId == 0)
        && groupId == other.groupId
        && qty.compareTo(other.qty) == 0;
  }

  boolean hasPriceOf(Tier other) {
    return discount == other.discount && amount.compareTo(other.amount) == 0;
  }
}
