package dev.sluice.exchange.state;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** How much of a SKU one source holds. */
public record Level(String source, BigDecimal quantity, boolean inStock) {

  /** Where a source has no item for the SKU. */
  public static Level none(String source) {
    return new Level(source, BigDecimal.ZERO, false);
  }

  /**
   * What a row makes of a source's level, or of none. A quantity that comes with no status sets the
   * status too.
   *
   * @param sellsOn whether the product can be sold with none left, so that a quantity alone does
   *     not take it off sale
   */
  public static Level wanted(
      String source,
      @Nullable Level before,
      @Nullable BigDecimal quantity,
      @Nullable Boolean status,
      boolean sellsOn) {
    Level held = requireNonNullElse(before, none(source));
    boolean follows =
        quantity == null
            ? held.inStock
            : quantity.signum() > 0 || (sellsOn && (before == null || before.inStock));
    return new Level(
        source, requireNonNullElse(quantity, held.quantity), requireNonNullElse(status, follows));
  }

  /** Whether a row's values would take the product off sale, unless its settings let it sell on. */
  public static boolean runsOut(
      @Nullable Level before, @Nullable BigDecimal quantity, boolean statusGiven) {
    return !statusGiven
        && quantity != null
        && quantity.signum() <= 0
        && (before == null || before.inStock);
  }

  public boolean sameAs(@Nullable Level other) {
    return other != null && inStock == other.inStock && quantity.compareTo(other.quantity) == 0;
  }
}
