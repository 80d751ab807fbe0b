package dev.sluice.exchange.edits;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;

/** The websites that the product is on. A new product has this edit even if it goes on none. */
public record WebsitesEdit(List<StoreSchema.Website> from, List<StoreSchema.Website> to)
    implements Edit {
  @Override
  public List<Change> changes(UndoItem undo) {
    return from.equals(to)
        ? List.of()
        : List.of(
            undo.websites(from.stream().map(StoreSchema.Website::id).toList())
                .change(ProductColumns.WEBSITES, codes(from), codes(to)));
  }

  private static String codes(List<StoreSchema.Website> websites) {
    return websites.stream().map(StoreSchema.Website::code).collect(joining(","));
  }
}
