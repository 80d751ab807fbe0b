package dev.sluice.shared.item;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A tier price of a SKU. With no tier, a delete takes it for all of the SKU's tiers. */
public record TierItem(String sku, @Nullable Tier tier) {
  public static final String ALL_GROUPS = "ALL GROUPS";

  /**
   * The price from a quantity on.
   *
   * @param website 0 for all
   * @param price an amount or a discount in percent; null in a row that deletes
   */
  public record Tier(
      int website,
      String group,
      BigDecimal quantity,
      @Nullable BigDecimal price,
      boolean discount) {
    public Tier of(String otherGroup) {
      return new Tier(website, otherGroup, quantity, price, discount);
    }
  }
}
