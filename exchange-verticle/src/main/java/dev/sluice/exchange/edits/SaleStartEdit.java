package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;

/**
 * A start date that the store gave a special price by itself, and that now goes or follows the
 * default.
 */
public record SaleStartEdit(String from, String to) implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(
        Change.of(ProductColumns.of(ProductColumns.SALE_FROM), from, to).traced(Trace.loose()));
  }
}
