package dev.sluice.exchange.stock;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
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

  /**
   * What changes between two levels, under the names of a file's columns. Null is none, and {@code
   * undo} is the item that leads back.
   */
  public static List<Change> changes(
      @Nullable Level before,
      @Nullable Level after,
      String quantityColumn,
      String statusColumn,
      Supplier<Object> undo) {
    List<Change> changes =
        Stream.of(
                Change.of(quantityColumn, quantityOf(before), quantityOf(after)),
                Change.of(statusColumn, statusOf(before), statusOf(after)))
            .filter(change -> !Objects.equals(change.from(), change.to()))
            .toList();
    if (changes.isEmpty()) {
      return changes;
    }
    Trace trace =
        Trace.of(
            quantityColumn,
            quantityOf(before) + " " + statusOf(before),
            quantityOf(after) + " " + statusOf(after),
            undo.get());
    return changes.stream().map(change -> change.traced(trace)).toList();
  }

  private static String quantityOf(@Nullable Level level) {
    return level == null ? "" : Decimals.plain(level.quantity);
  }

  private static String statusOf(@Nullable Level level) {
    return level == null ? "" : level.inStock ? "1" : "0";
  }
}
