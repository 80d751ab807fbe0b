package dev.sluice.exchange.product;

import dev.sluice.exchange.compare.Comparison;
import dev.sluice.exchange.compare.Findings;
import dev.sluice.exchange.compare.WholeProduct;
import dev.sluice.exchange.edits.GalleryEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.UndoItem;
import dev.sluice.exchange.rows.Baselines;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Job;
import dev.sluice.exchange.run.Tries;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductMerge;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a product's rows say of it in one scope: the defaults, or a store view. */
final class ScopeJob implements Job<StoredProduct, ProductPlan> {
  private final ProductUnit product;
  private final StoreSchema.@Nullable View view;

  /**
   * Whether the lists that the rows name become exactly theirs, unless one of the product's rows
   * has failed.
   */
  private final boolean replace;

  private final boolean writes;
  private final StaffEdits staffEdits;
  private final StoreSession store;
  private final ProductLookup lookup;
  private final Provisions provisions;

  ScopeJob(
      ProductUnit product,
      StoreSchema.@Nullable View view,
      Batch batch,
      StoreSession store,
      ProductLookup lookup,
      Provisions provisions) {
    this.product = product;
    this.view = view;
    this.replace = batch.options().behaviour() == Behaviour.REPLACE || batch.options().undoes();
    this.writes = !batch.checkOnly();
    this.staffEdits =
        new StaffEdits(
            new Baselines(
                product.marks().all(), view == null ? null : view.code(), batch.options()));
    this.store = store;
    this.lookup = lookup;
    this.provisions = provisions;
  }

  ProductUnit product() {
    return product;
  }

  boolean needsLookUp() {
    return !product.stored().exists() || !product.query().parts().has(Parts.Part.LISTED);
  }

  /** Empty once every row has ended. */
  Optional<Comparison> comparison() {
    ProductItem wanted = null;
    for (Rows.Row<ProductItem> row : rows()) {
      wanted = wanted == null ? part(row) : ProductMerge.of(wanted, part(row));
    }
    if (wanted == null) {
      return Optional.empty();
    }
    Rows<ProductItem> all = product.rows();
    List<Comparison.Row> others =
        view == null
            ? List.of()
            : all.open().stream()
                .map(row -> new Comparison.Row(row.member().line(), row.item()))
                .toList();
    return Optional.of(
        new Comparison(
            wanted,
            product.stored(),
            view,
            replace && product.whole(),
            others,
            product.marks().all(),
            store.schema().products(),
            store.schema().sites(),
            wanted.exported() || NeededParts.runsOut(wanted, product.stored())
                ? store.schema().stockDefaults()
                : StoreSchema.StockDefaults.FACTORY));
  }

  @Override
  public Optional<ProductPlan> compare() {
    for (Optional<Comparison> next = comparison(); next.isPresent(); next = comparison()) {
      Optional<Comparison> meant = lookup.meant(next.get());
      if (meant.isEmpty()) {
        product.rows().skip("None of its group's variants was imported.");
        return Optional.empty();
      }
      Comparison comparison = staffEdits.withoutKept(meant.get());
      try {
        Findings found = lookup.compare(comparison);
        if (staffEdits.take(comparison, found, product.rows(), column -> owners(List.of(column)))) {
          continue;
        }
        product.learn(found);
        if (!product.written() && WholeProduct.allIgnored(comparison.wanted(), found)) {
          rows()
              .forEach(
                  row ->
                      product
                          .rows()
                          .skip(
                              row,
                              "The store works out these values for a "
                                  + comparison.type()
                                  + " product from its parts."));
        }
        return ProductPlan.of(product.query(), view, product.stored(), found.edits());
      } catch (RowFault fault) {
        failLast(fault);
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<ProductPlan> provide(ProductPlan first) {
    for (Optional<ProductPlan> plan = Optional.of(first); plan.isPresent(); plan = compare()) {
      try {
        if (!provisions.create(plan.get())) {
          return Optional.of(provisions.keepImages(plan.get()));
        }
      } catch (RowFault fault) {
        failLast(fault);
      }
    }
    return Optional.empty();
  }

  @Override
  public void intend(ProductPlan plan) {
    List<Rows.Row<ProductItem>> rows = rows();
    for (Rows.Row<ProductItem> row : rows) {
      product
          .rows()
          .intend(
              row,
              plan.changes().stream()
                  .filter(
                      change ->
                          rows.size() == 1
                              || !plan.stored().exists()
                              || owners(List.of(change.field())).contains(row))
                  .map(this::recorded)
                  .toList());
    }
  }

  @Override
  public void nowHolds(StoredProduct state, ProductPlan sent, Answer<StoredProduct> answer) {
    if (sent.stored().exists()
        && !state.exists()
        && answer instanceof Answer.Refused<StoredProduct> refused) {
      // It was deleted just now, which the refusal tells better than a new comparison would.
      missed(sent.changes());
      fail(sent.changes(), refused.refusal().toRowFault(refused.column()));
    }
    product.nowHolds(state, sent, answer);
  }

  @Override
  public void assume(ProductPlan plan) {
    if (writes) {
      staffEdits.written(plan);
    }
    product.assume(plan);
  }

  @Override
  public boolean lighten(ProductPlan plan) {
    List<StoreSession.Media> images =
        plan.all(GalleryEdit.class).stream()
            .flatMap(edit -> edit.to().stream())
            .flatMap(picture -> Stream.ofNullable(picture.upload()))
            .map(Picture.Upload::media)
            .toList();
    boolean any = false;
    for (StoreSession.Media image : images) {
      any |= store.halve(image);
    }
    return any;
  }

  @Override
  public void landed(String way, Tries tries) {
    product.landed();
    Landing.note(product.rows(), rows(), way, tries, store);
  }

  @Override
  public void missed(List<Change> changes) {
    rows().forEach(row -> changes.forEach(change -> product.rows().missed(row, recorded(change))));
  }

  @Override
  public void fail(List<Change> changes, RowFault fault) {
    owners(changes.stream().map(Change::field).toList())
        .forEach(row -> product.rows().fail(row, fault));
  }

  @Override
  public void postpone() {
    product.rows().postpone(product.written());
  }

  /**
   * A view with no rows of its own is compared for those that give a new start of a sale, which it
   * may have to follow.
   */
  private List<Rows.Row<ProductItem>> rows() {
    List<Rows.Row<ProductItem>> open = product.rows().open();
    if (view == null) {
      return open;
    }
    List<Rows.Row<ProductItem>> own =
        open.stream().filter(row -> ProductItems.speaksOf(row.item(), view.code())).toList();
    return !own.isEmpty()
        ? own
        : open.stream()
            .filter(
                row ->
                    row.item().view() == null
                        && row.item().values().containsKey(ProductColumns.SALE_FROM))
            .toList();
  }

  private ProductItem part(Rows.Row<ProductItem> row) {
    return view == null ? product.defaults(row) : ProductItems.forView(row.item(), view.code());
  }

  /** A new product's values need no way back, since it is deleted whole. */
  private Change recorded(Change change) {
    if (change.trace() == null && product.rows().first().renames()) {
      // With no trace, an undo would look for the product under the SKU that the ledger has.
      return recorded(
          change.traced(
              Trace.of(
                  change.field(),
                  change.before(),
                  change.after(),
                  new UndoItem(product.query().sku(), null)
                      .value(change.field(), change.before())
                      .json())));
    }
    return (product.created() && !change.field().equals("sku")
            ? change.traced(Trace.loose())
            : change)
        .in(view == null ? null : view.code());
  }

  /** Fails the last row that gives the fault's column, or every row if none does. */
  private void failLast(RowFault fault) {
    List<Rows.Row<ProductItem>> givers = givers(List.of(fault.column()));
    List<Rows.Row<ProductItem>> culprits =
        fault.code().equals("image")
            ? givers.stream().filter(row -> lookup.hasBadImage(row.item())).toList()
            : List.of();
    List<Rows.Row<ProductItem>> owners = culprits.isEmpty() ? givers : culprits.subList(0, 1);
    boolean shared = fault.column().equals("sku") || owners.isEmpty();
    (shared ? rows() : owners.subList(owners.size() - 1, owners.size()))
        .forEach(row -> product.rows().fail(row, fault));
  }

  /** All rows, if none gives one of the columns. */
  private List<Rows.Row<ProductItem>> owners(List<String> columns) {
    List<Rows.Row<ProductItem>> givers = givers(columns);
    return givers.isEmpty() ? rows() : givers;
  }

  private List<Rows.Row<ProductItem>> givers(List<String> columns) {
    return rows().stream()
        .filter(row -> columns.stream().anyMatch(column -> ProductItems.names(part(row), column)))
        .toList();
  }
}
