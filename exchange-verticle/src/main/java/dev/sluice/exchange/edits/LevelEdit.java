package dev.sluice.exchange.edits;

import dev.sluice.exchange.state.Level;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.text.Decimals;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The product's quantity and stock status at one source. Null is no source item. */
public record LevelEdit(String source, @Nullable Level from, @Nullable Level to, Columns columns)
    implements Edit {

  /** The kind of file whose words and items the change has. */
  public enum Columns {
    PRODUCT,
    STOCK
  }

  public String quantityColumn() {
    return columns == Columns.PRODUCT ? "qty" : "quantity" + where();
  }

  public String statusColumn() {
    return columns == Columns.PRODUCT ? "is_in_stock" : "status" + where();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    Object back =
        columns == Columns.PRODUCT
            ? undo.level(from).json()
            : from == null
                ? new StockItem(undo.sku(), source, null, null, true)
                : new StockItem(undo.sku(), source, from.quantity(), from.inStock());
    Trace trace =
        Trace.of(
            quantityColumn(),
            quantity(from) + " " + status(from),
            quantity(to) + " " + status(to),
            back);
    return Stream.of(
            Change.of(quantityColumn(), quantity(from), quantity(to)),
            Change.of(statusColumn(), status(from), status(to)))
        .filter(change -> !Objects.equals(change.from(), change.to()))
        .map(change -> change.traced(trace))
        .toList();
  }

  private String where() {
    return source.equals(StockItem.DEFAULT_SOURCE) ? "" : " (" + source + ")";
  }

  private static String quantity(@Nullable Level level) {
    return level == null ? "" : Decimals.plain(level.quantity());
  }

  private static String status(@Nullable Level level) {
    return level == null ? "" : level.inStock() ? "1" : "0";
  }

  /** Whether the source had none to sell, and now has. */
  public boolean restocks() {
    return to != null
        && to.inStock()
        && (from == null
            || !from.inStock()
            || (from.quantity().signum() <= 0 && to.quantity().signum() > 0));
  }
}
