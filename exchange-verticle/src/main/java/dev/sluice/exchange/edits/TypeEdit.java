package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;

/** The product's type. */
public record TypeEdit(String from, String to) implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(undo.type(from).change(ProductColumns.TYPE, from, to));
  }
}
