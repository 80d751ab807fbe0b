package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The product's attribute set. A new product comes from none. */
public record SetEdit(StoreSchema.@Nullable AttributeSet from, StoreSchema.AttributeSet to)
    implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    return List.of(
        undo.set(from == null ? 0 : from.id())
            .change(ProductColumns.SET, from == null ? "" : from.name(), to.name()));
  }
}
