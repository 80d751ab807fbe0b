package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.edits.UndoItem;
import dev.sluice.exchange.rename.RenamingBatch;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.request.Behaviour;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
    List<Rows<ProductItem>> units = Rows.of(batch, ProductItem.class, outcomes);
    for (Rows<ProductItem> rows : units) {
      for (Rows.Row<ProductItem> row : rows.open()) {
        Optional.ofNullable(row.item().remark()).ifPresent(text -> rows.remark(row, text));
      }
    }
    if (RenamingBatch.needed(batch, units)) {
      new RenamingBatch(
              batch,
              store,
              outcomes,
              part -> write(part, Rows.of(part, ProductItem.class, outcomes), store, outcomes),
              LINKS_PASS + 1)
          .run(units);
    } else {
      write(batch, units, store, outcomes);
    }
  }

  private static void write(
      Batch batch, List<Rows<ProductItem>> units, StoreSession store, Outcomes outcomes) {
    List<Rows<ProductItem>> deleted = new ArrayList<>();
    List<Rows<ProductItem>> written = new ArrayList<>();
    for (Rows<ProductItem> rows : units) {
      if (batch.options().behaviour() == Behaviour.DELETE
          || rows.any(item -> item.restores().absent())) {
        deleted.add(rows);
      } else if ((batch.pass() < COMPOSITES_PASS && rows.any(ProductItems::hasParts))
          || awaitsDeletes(batch, rows)) {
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

  /**
   * A product that an undo shows again may need its address back from a configurable that the undo
   * deletes.
   */
  private static boolean awaitsDeletes(Batch batch, Rows<ProductItem> rows) {
    return batch.options().undoes()
        && !batch.checkOnly()
        && batch.pass() <= LINKS_PASS
        && !rows.any(item -> item.type() != null && item.attributeSet() != null)
        && rows.any(
            item ->
                !item.values()
                    .getOrDefault("visibility", ProductColumns.NOT_VISIBLE)
                    .equals(ProductColumns.NOT_VISIBLE));
  }

  /** A change with no trace is that of a plain default value. */
  @Override
  public List<JsonNode> undo(String key, Change change) {
    return change.trace() != null
        ? change.trace().undo()
        : List.of(new UndoItem(key, null).value(change.field(), change.before()).json());
  }
}
