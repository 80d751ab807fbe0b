package dev.sluice.exchange.stock;

import dev.sluice.exchange.compare.Levels;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.UnitJob;
import dev.sluice.exchange.state.Level;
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
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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
    List<StockJob> jobs =
        units.stream().map(rows -> new StockJob(rows, behaviour, store.schema())).toList();
    UnitJob.runAll(
        jobs,
        queries -> withSettings(read(queries, store, behaviour), jobs, store),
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

  /** Few products run out, and only their settings are needed. */
  private static Map<String, StoredProduct> withSettings(
      Map<String, StoredProduct> found, List<StockJob> jobs, StoreSession store) {
    List<String> runningOut =
        jobs.stream()
            .flatMap(job -> Stream.ofNullable(found.get(job.key())).filter(job::runsOut))
            .filter(product -> product.stock().item().isEmpty())
            .map(StoredProduct::sku)
            .toList();
    if (!runningOut.isEmpty()) {
      ProductReader.of(store)
          .read(Query.all(runningOut, Parts.of(Set.of(), Parts.Part.STOCK)))
          .forEach(
              (key, product) ->
                  found.computeIfPresent(key, (same, first) -> first.orStockItemOf(product)));
    }
    return found;
  }

  private static final class StockJob extends UnitJob<StockItem> {
    private final Behaviour behaviour;

    private final StoreSchema schema;

    StockJob(Rows<StockItem> rows, Behaviour behaviour, StoreSchema schema) {
      super(rows, new Query(rows.first().sku(), PARTS));
      this.behaviour = behaviour;
      this.schema = schema;
    }

    String key() {
      return rows.unit().key();
    }

    boolean runsOut(StoredProduct product) {
      return product.exists()
          && !product.composite()
          && rows.any(
              item ->
                  Level.runsOut(
                      product.stock().levels().get(item.source()),
                      item.quantity(),
                      item.inStock() != null));
    }

    @Override
    protected void admit(StoredProduct product) {
      for (Rows.Row<StockItem> row : rows.open()) {
        BigDecimal quantity = row.item().quantity();
        if (product.composite() && (quantity == null || quantity.signum() == 0)) {
          // Magento's stock export lists these.
          rows.skip(
              row,
              "The store works out the stock of a "
                  + product.type()
                  + " product from its parts. To take it off sale, import it as a product with is_in_stock 0.");
        } else if (quantity == null
            && row.item().inStock() == null
            && !product.stock().levels().containsKey(row.item().source())
            && row.item().removed() == null
            && behaviour != Behaviour.DELETE) {
          rows.skip(row, "The row gives no quantity and no status.");
        }
      }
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
      return Levels.compare(
          items,
          product.stock().levels(),
          behaviour == Behaviour.DELETE,
          runsOut(product) && product.stock().sellsOn(schema.stockDefaults()));
    }

    @Override
    protected boolean gives(StockItem item, Change change) {
      LevelEdit own = new LevelEdit(item.source(), null, null, LevelEdit.Columns.STOCK);
      return change.field().equals(own.quantityColumn())
          || change.field().equals(own.statusColumn());
    }
  }
}
