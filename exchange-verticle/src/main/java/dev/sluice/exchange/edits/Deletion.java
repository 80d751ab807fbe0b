package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import java.util.List;

/** The product is to go. The way back is a copy of it, which the ledger gets a pass earlier. */
public record Deletion(String sku) implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(Change.of("sku", sku, "").traced(Trace.of("sku", NewProduct.EXISTS, "")));
  }
}
