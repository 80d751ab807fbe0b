package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Reading;
import dev.sluice.exchange.run.Reconciler;
import dev.sluice.exchange.sale.NewProducts;
import dev.sluice.exchange.state.ModuleProducts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.AttributeNames;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a batch's products: their default values, and then those of their store views. */
final class ProductBatch implements Reading<StoredProduct, ScopeJob> {
  private final Batch batch;
  private final StoreSession store;
  private final Outcomes outcomes;
  private final ProductReader reader;
  private final ProductLookup lookup;
  private final Provisions provisions;

  ProductBatch(Batch batch, StoreSession store, Outcomes outcomes) {
    this.batch = batch;
    this.store = store;
    this.outcomes = outcomes;
    this.reader = ProductReader.of(store);
    this.lookup = new ProductLookup(batch, store, reader, outcomes);
    this.provisions = new Provisions(store);
  }

  void run(List<Rows<ProductItem>> units) {
    StoreSchema schema = store.schema();
    VariantRows variants = new VariantRows(batch, store, reader, units);
    List<ProductUnit> products =
        units.stream()
            .map(
                rows ->
                    new ProductUnit(
                        rows, schema, reader instanceof ModuleProducts, variants.prepare(rows)))
            .toList();
    Iterator<StoredProduct> states = readAll(products).iterator();
    List<String> onlyOnCreate =
        batch.options().supplied().onlyOnCreate().stream()
            .map(column -> new AttributeNames(schema.products()).filledBy(column))
            .toList();
    products.forEach(product -> product.admit(states.next(), batch, onlyOnCreate));
    variants.check(products);
    foundOnViews(products);
    // An undo goes the way back, since the store keeps an image that has a role in a store view.
    Map<Boolean, List<ProductUnit>> viewsFirst =
        products.stream()
            .collect(
                Collectors.partitioningBy(
                    product ->
                        batch.options().undoes() && !product.created() && product.hasViewRows()));
    reconcile(inViews(requireNonNull(viewsFirst.get(true))));
    reconcile(products.stream().map(product -> job(product, null)).toList());
    reconcile(inViews(requireNonNull(viewsFirst.get(false))));
    if (!batch.checkOnly()) {
      new NewProducts(store, reader)
          .count(
              products.stream()
                  .filter(product -> product.created() && product.stored().exists())
                  .map(ProductUnit::stored)
                  .toList(),
              outcomes);
    }
    products.forEach(product -> product.finish(outcomes));
  }

  /**
   * A new product with no row of default values takes them from its first row, unless that row is
   * only missing because it failed.
   */
  private void foundOnViews(List<ProductUnit> products) {
    Map<String, ProductUnit> lacking =
        products.stream()
            .filter(
                product ->
                    product.created()
                        && product.hasViewRows()
                        && !product.rows().any(item -> item.view() == null)
                        && !batch.options().undoes())
            .collect(toMap(ProductUnit::key, product -> product));
    if (!lacking.isEmpty()) {
      store
          .siblings(lacking.keySet())
          .byUnit()
          .forEach(
              (key, row) -> {
                if (row.status() != RowStatus.FAILED) {
                  requireNonNull(lacking.get(key)).foundOnFirstRow();
                }
              });
    }
  }

  @Override
  public List<StoredProduct> read(List<ScopeJob> jobs) {
    return readAll(jobs.stream().map(ScopeJob::product).toList());
  }

  @Override
  public void lookUp(List<ScopeJob> jobs) {
    lookup.prepare(
        jobs.stream()
            .filter(ScopeJob::needsLookUp)
            .flatMap(job -> job.comparison().stream())
            .toList());
  }

  private List<StoredProduct> readAll(List<ProductUnit> products) {
    Map<String, StoredProduct> found =
        new HashMap<>(reader.read(products.stream().map(ProductUnit::query).toList()));
    List<Query> further =
        products.stream()
            .flatMap(
                product ->
                    product
                        .furtherQuery(found.getOrDefault(product.key(), StoredProduct.ABSENT))
                        .stream())
            .toList();
    if (!further.isEmpty()) {
      found.putAll(reader.read(further));
    }
    return products.stream()
        .map(product -> found.getOrDefault(product.key(), StoredProduct.ABSENT))
        .toList();
  }

  private List<ScopeJob> inViews(List<ProductUnit> products) {
    List<ScopeJob> jobs = new ArrayList<>();
    for (StoreSchema.View view : store.schema().sites().views()) {
      for (ProductUnit product : products) {
        if (product.query().parts().views().contains(view) && product.stored().exists()) {
          jobs.add(job(product, view));
        }
      }
    }
    return jobs;
  }

  private ScopeJob job(ProductUnit product, StoreSchema.@Nullable View view) {
    return new ScopeJob(product, view, batch, store, lookup, provisions);
  }

  private void reconcile(List<ScopeJob> jobs) {
    // What an undo makes again was deleted, and a queue consumer remembers such products.
    new Reconciler<>(
            this,
            ProductWays.all(
                store, outcomes::warn, plan -> !batch.options().undoes() || plan.stored().exists()),
            batch.checkOnly())
        .run(jobs);
  }
}
