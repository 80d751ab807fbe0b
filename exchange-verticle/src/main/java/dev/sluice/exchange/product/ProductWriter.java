package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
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
    List<Rows<ProductItem>> units = Rows.of(batch, ProductItem.class, outcomes);
    List<Rows<ProductItem>> deleted = new ArrayList<>();
    List<Product> products = new ArrayList<>();
    for (Rows<ProductItem> rows : units) {
      if (batch.options().behaviour() == Behaviour.DELETE
          || rows.open().stream().anyMatch(row -> row.item().restores().absent())) {
        deleted.add(rows);
      } else if (batch.pass() < COMPOSITES_PASS
          && rows.open().stream().anyMatch(row -> ProductItems.hasParts(row.item()))) {
        rows.defer();
      } else {
        products.add(new Product(rows));
      }
    }
    new ProductDeletes(store, batch).run(deleted);
    // An undo goes the way back, since the store keeps an image that has a role in a store view.
    List<Product> viewsFirst =
        products.stream()
            .filter(product -> batch.options().undoes() && product.hasViewRows())
            .toList();
    new ScopeReader(store, null).read(viewsFirst.stream().map(Product::defaults).toList());
    writeViews(viewsFirst, batch, store, outcomes);
    new ScopeRun(batch, store, outcomes, null)
        .run(products.stream().map(Product::defaults).toList());
    writeViews(
        products.stream()
            .filter(
                product ->
                    product.touchesViews() && (product.created || !viewsFirst.contains(product)))
            .toList(),
        batch,
        store,
        outcomes);
    products.forEach(product -> product.finish(outcomes));
  }

  /** A change with no trace is that of a plain default value. */
  @Override
  public List<JsonNode> undo(String key, Change change) {
    return change.trace() != null
        ? change.trace().undo()
        : List.of(new UndoItem(key, null).value(change.field(), change.before()).json());
  }

  private static void writeViews(
      List<Product> products, Batch batch, StoreSession store, Outcomes outcomes) {
    for (StoreSchema.View view : store.schema().sites().views()) {
      List<Scope> scopes =
          products.stream().flatMap(product -> product.inView(view).stream()).toList();
      if (!scopes.isEmpty()) {
        new ScopeRun(batch, store, outcomes, view).run(scopes);
      }
    }
  }
}
