package dev.sluice.exchange.product;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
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
    if (batch.options().behaviour() == Behaviour.DELETE) {
      new ProductDeletes(store).run(units, batch.checkOnly());
      return;
    }
    List<Product> products = new ArrayList<>();
    for (Rows<ProductItem> rows : units) {
      if (!batch.checkOnly()
          && batch.pass() < COMPOSITES_PASS
          && rows.open().stream().anyMatch(row -> ProductItems.hasParts(row.item()))) {
        rows.defer();
      } else {
        products.add(new Product(rows));
      }
    }
    new ScopeRun(batch, store, outcomes, null)
        .run(products.stream().map(Product::defaults).toList());
    List<Product> inViews = products.stream().filter(Product::touchesViews).toList();
    for (StoreSchema.View view : store.schema().sites().views()) {
      List<Scope> scopes =
          inViews.stream().flatMap(product -> product.inView(view).stream()).toList();
      if (!scopes.isEmpty()) {
        new ScopeRun(batch, store, outcomes, view).run(scopes);
      }
    }
    products.forEach(product -> product.finish(outcomes));
  }
}
