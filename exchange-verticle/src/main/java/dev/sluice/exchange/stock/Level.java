package dev.sluice.exchange.stock;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How much of a SKU one source holds. */
public record Level(String sku, String source, BigDecimal quantity, boolean inStock) {
  /** With a row's values. A quantity that comes with no status sets the status too. */
  public Level with(@Nullable BigDecimal newQuantity, @Nullable Boolean newStatus) {
    boolean follows = newQuantity == null ? inStock : newQuantity.signum() > 0;
    return new Level(
        sku,
        source,
        requireNonNullElse(newQuantity, quantity),
        requireNonNullElse(newStatus, follows));
  }

  /** What changes from another level, or from none, under the names of a file's columns. */
  public List<Change> changesFrom(
      @Nullable Level before, String quantityColumn, String statusColumn) {
    return Stream.of(
            Change.of(
                quantityColumn,
                before == null ? "" : Decimals.plain(before.quantity),
                Decimals.plain(quantity)),
            Change.of(statusColumn, before == null ? "" : before.status(), status()))
        .filter(change -> !Objects.equals(change.from(), change.to()))
        .toList();
  }

  private String status() {
    return inStock ? "1" : "0";
  }
}
