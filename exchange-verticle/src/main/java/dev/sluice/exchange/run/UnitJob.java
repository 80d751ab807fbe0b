package dev.sluice.exchange.run;

import dev.sluice.exchange.edits.Deletion;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.Way;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The rows of one SKU, in a file that changes one part of products that exist.
 *
 * @param <T> the rows' item
 */
public abstract class UnitJob<T> extends RowsJob<T, StoredProduct, ProductPlan> {
  private final Query query;
  private StoredProduct stored = StoredProduct.ABSENT;

  protected UnitJob(Rows<T> rows, Query query) {
    super(rows);
    this.query = query;
  }

  /** Reads the products, admits the rows, and writes. */
  public static <T> void runAll(
      List<? extends UnitJob<T>> jobs,
      Function<List<Query>, Map<String, StoredProduct>> reader,
      List<Way<StoredProduct, ProductPlan>> ways,
      boolean preview) {
    Reading<StoredProduct, UnitJob<T>> reading =
        some -> {
          Map<String, StoredProduct> found =
              reader.apply(some.stream().map(job -> job.query).toList());
          return some.stream()
              .map(job -> found.getOrDefault(job.rows.unit().key(), StoredProduct.ABSENT))
              .toList();
        };
    List<UnitJob<T>> all = List.copyOf(jobs);
    Iterator<StoredProduct> states = reading.read(all).iterator();
    for (UnitJob<T> job : all) {
      job.stored = states.next();
      job.admit(job.stored);
    }
    new Reconciler<>(reading, ways, preview).run(all);
  }

  /** Ends the rows that cannot go on with the product as it was first read. */
  protected abstract void admit(StoredProduct product);

  /** Takes the items of the rows that have not ended. */
  protected abstract List<Edit> edits(List<T> items, StoredProduct product);

  @Override
  public Optional<ProductPlan> compare() {
    return rows.open().isEmpty()
        ? Optional.empty()
        : ProductPlan.of(query, null, stored, edits(items(), stored));
  }

  @Override
  public void nowHolds(StoredProduct state, ProductPlan sent, Answer<StoredProduct> answer) {
    stored = state.orStockItemOf(stored);
    if (!state.exists() && sent.stored().exists() && !sent.has(Deletion.class)) {
      rows.fail(Rows.noProduct(query.sku()));
    }
  }
}
