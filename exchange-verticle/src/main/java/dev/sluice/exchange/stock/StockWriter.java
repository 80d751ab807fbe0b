package dev.sluice.exchange.stock;

import dev.sluice.exchange.compare.Levels;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.UnitJob;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.RestLists;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes quantities. */
public final class StockWriter implements ItemWriter {
  private static final Parts PARTS = Parts.of(Set.of(), Parts.Part.LISTED, Parts.Part.LEVELS);

  @Override
  public String name() {
    return "stock";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    Behaviour behaviour = batch.options().behaviour();
    if (behaviour == Behaviour.DELETE && !store.schema().inventory().enabled()) {
      throw new ImportFault(
          "This store has no inventory modules, so stock cannot be deleted. Import a quantity of 0 instead.");
    }
    List<Rows<StockItem>> units = Rows.of(batch, StockItem.class, outcomes);
    UnitJob.runAll(
        units.stream().map(rows -> new StockJob(rows, behaviour)).toList(),
        queries -> read(queries, store, behaviour),
        ProductWays.forLists(store, outcomes::warn),
        batch.checkOnly());
    units.forEach(Rows::done);
  }

  /** The store keeps the source items of a deleted product, and those can be deleted too. */
  private static Map<String, StoredProduct> read(
      List<Query> queries, StoreSession store, Behaviour behaviour) {
    Map<String, StoredProduct> found = new HashMap<>(ProductReader.of(store).read(queries));
    if (behaviour == Behaviour.DELETE) {
      new RestLists(store)
          .levels(
              queries.stream()
                  .map(Query::sku)
                  .filter(sku -> !found.containsKey(Names.key(sku)))
                  .toList())
          .forEach(
              (key, levels) ->
                  found.put(key, StoredProduct.ABSENT.with(new Stock(Map.of(), levels))));
    }
    return found;
  }

  private static final class StockJob extends UnitJob<StockItem> {
    private final Behaviour behaviour;

    StockJob(Rows<StockItem> rows, Behaviour behaviour) {
      super(rows, new Query(rows.first().sku(), PARTS));
      this.behaviour = behaviour;
    }

    @Override
    protected void admit(StoredProduct product) {
      if (product.composite()) {
        rows.fail(
            RowFault.value(
                "sku",
                product.sku(),
                "is a "
                    + product.type()
                    + " product, which has no quantity of its own. Give the quantities of its parts."));
      } else if (!product.exists() && behaviour != Behaviour.DELETE) {
        // The store would take stock for any SKU.
        behaviour
            .skips(rows.unit(), false)
            .ifPresentOrElse(rows::skip, () -> rows.fail(Rows.noProduct(rows.first().sku())));
      } else {
        rows.refuseLookalikes(
            product.exists() ? product.sku() : rows.first().sku(), StockItem::sku);
        rows.open()
            .forEach(
                row ->
                    behaviour
                        .skips(
                            rows.unit(), product.stock().levels().containsKey(row.item().source()))
                        .ifPresent(reason -> rows.skip(row, reason)));
      }
    }

    @Override
    protected List<Edit> edits(List<StockItem> items, StoredProduct product) {
      return Levels.compare(items, product.stock().levels(), behaviour == Behaviour.DELETE);
    }

    @Override
    protected boolean gives(StockItem item, Change change) {
      LevelEdit own = new LevelEdit(item.source(), null, null, LevelEdit.Columns.STOCK);
      return change.field().equals(own.quantityColumn())
          || change.field().equals(own.statusColumn());
    }
  }
}
