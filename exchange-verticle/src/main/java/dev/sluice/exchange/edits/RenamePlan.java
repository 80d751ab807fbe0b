package dev.sluice.exchange.edits;

import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.text.Names;
import java.util.List;

/** A product is to have another SKU. */
public record RenamePlan(StoredProduct stored, String to) implements Plan {
  @Override
  public List<Change> changes() {
    ProductItem back =
        ProductItem.blank(to, null)
            .edit()
            .rename(new ProductItem.Rename(stored.sku(), Names.key(to)))
            .item();
    return List.of(
        Change.of(ProductColumns.NEW_SKU, stored.sku(), to)
            .traced(Trace.of(ProductColumns.NEW_SKU, stored.sku(), to, back)));
  }
}
