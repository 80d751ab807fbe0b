package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.edits.UndoItem;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.request.Behaviour;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes products in three passes: those that stand alone, then those made of others, and then the
 * links to products that were not there yet.
 */
public final class ProductWriter implements ItemWriter {
  static final int COMPOSITES_PASS = 1;
  static final int LINKS_PASS = 2;

  @Override
  public String name() {
    return "product";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    ProductWays.obstacle(store).ifPresent(outcomes::warn);
    List<Rows<ProductItem>> deleted = new ArrayList<>();
    List<Rows<ProductItem>> written = new ArrayList<>();
    for (Rows<ProductItem> rows : Rows.of(batch, ProductItem.class, outcomes)) {
      if (batch.options().behaviour() == Behaviour.DELETE
          || rows.any(item -> item.restores().absent())) {
        deleted.add(rows);
      } else if (batch.pass() < COMPOSITES_PASS && rows.any(ProductItems::hasParts)) {
        rows.defer();
      } else {
        written.add(rows);
      }
    }
    if (!deleted.isEmpty()) {
      new ProductDeletes(store, batch).run(deleted, outcomes);
    }
    if (!written.isEmpty()) {
      new ProductBatch(batch, store, outcomes).run(written);
    }
  }

  /** A change with no trace is that of a plain default value. */
  @Override
  public List<JsonNode> undo(String key, Change change) {
    return change.trace() != null
        ? change.trace().undo()
        : List.of(new UndoItem(key, null).value(change.field(), change.before()).json());
  }
}
