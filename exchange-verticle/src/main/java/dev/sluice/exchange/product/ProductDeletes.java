package dev.sluice.exchange.product;

import dev.sluice.exchange.edits.Deletion;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.NewProduct;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Tries;
import dev.sluice.exchange.run.UnitJob;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.List;
import java.util.Map;

/** Deletes products. One that the store does not have is already so. */
final class ProductDeletes {
  private final StoreSession store;
  private final Batch batch;

  ProductDeletes(StoreSession store, Batch batch) {
    this.store = store;
    this.batch = batch;
  }

  /**
   * All are copied to the ledger a pass before any goes, since the store then drops it from the
   * others' lists. An undo first mends the lists that point at them.
   */
  void run(List<Rows<ProductItem>> units, Outcomes outcomes) {
    int first = batch.options().undoes() ? ProductWriter.COMPOSITES_PASS : 0;
    if (batch.pass() < first) {
      units.forEach(Rows::defer);
      return;
    }
    if (!batch.checkOnly() && batch.pass() == first) {
      copy(units);
    } else {
      UnitJob.runAll(
          units.stream().map(DeleteJob::new).toList(),
          ProductReader.of(store)::read,
          ProductWays.all(store, outcomes::warn, plan -> true),
          batch.checkOnly());
      units.stream()
          .filter(rows -> !batch.checkOnly() && !rows.open().isEmpty())
          .forEach(rows -> outcomes.mark(rows.unit(), Map.of()));
    }
    units.forEach(Rows::done);
  }

  private void copy(List<Rows<ProductItem>> units) {
    Map<String, Snapshots.Snapshot> snapshots =
        new Snapshots(store).of(units.stream().map(rows -> rows.first().sku()).toList());
    for (Rows<ProductItem> rows : units) {
      Snapshots.Snapshot copy = snapshots.get(rows.unit().key());
      if (copy != null) {
        rows.refuseLookalikes(copy.sku(), ProductItem::sku);
        Change kept =
            Change.of("sku", copy.sku(), copy.sku())
                .traced(new Trace("sku", NewProduct.EXISTS, NewProduct.EXISTS, copy.items(), null));
        rows.open().forEach(row -> rows.intend(row, kept));
        rows.defer();
      }
    }
  }

  private final class DeleteJob extends UnitJob<ProductItem> {
    DeleteJob(Rows<ProductItem> rows) {
      super(rows, new Query(rows.first().sku(), Parts.IDENTITY));
    }

    @Override
    protected void admit(StoredProduct product) {
      if (product.exists()) {
        rows.refuseLookalikes(product.sku(), ProductItem::sku);
      }
    }

    @Override
    protected List<Edit> edits(List<ProductItem> items, StoredProduct product) {
      return product.exists() ? List.of(new Deletion(product.sku())) : List.of();
    }

    @Override
    protected boolean gives(ProductItem item, Change change) {
      return true;
    }

    @Override
    public void landed(String way, Tries tries) {
      Landing.note(rows, rows.open(), way, tries, store);
    }
  }
}
