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

  /** With a row's values. A quantity that comes with no status sets the status too. */
  public Level with(@Nullable BigDecimal newQuantity, @Nullable Boolean newStatus) {
    boolean follows = newQuantity == null ? inStock : newQuantity.signum() > 0;
    return new Level(
        source, requireNonNullElse(newQuantity, quantity), requireNonNullElse(newStatus, follows));
  }

  public boolean sameAs(@Nullable Level other) {
    return other != null && inStock == other.inStock && quantity.compareTo(other.quantity) == 0;
  }
}
