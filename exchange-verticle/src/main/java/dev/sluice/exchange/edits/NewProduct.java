package dev.sluice.exchange.edits;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.applying.Change;
import java.util.List;

/** The store lacks the product. One that was deleted comes with the tiers that it had. */
public record NewProduct(String sku, List<JsonNode> tiers) implements Edit {
  /** The state of a product that the store has, in the trace of its creation or deletion. */
  public static final String EXISTS = "exists";

  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(Change.of("sku", "", sku).traced(undo.was("absent").trace("sku", "", EXISTS)));
  }
}
