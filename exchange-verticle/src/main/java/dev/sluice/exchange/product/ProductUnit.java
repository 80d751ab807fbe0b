package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.compare.Findings;
import dev.sluice.exchange.compare.ItemColumns;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.Projection;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.sale.Outlook;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.applying.Unit;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One SKU's rows, and how far they have come in this batch. */
final class ProductUnit {
  private final Rows<ProductItem> rows;
  private final boolean exact;
  private Query query;
  private Unit.@Nullable Member founder;
  private final ProductMarks marks;
  private StoredProduct stored = StoredProduct.ABSENT;
  private boolean created;
  private boolean written;
  private boolean awaitsLinks;
  private boolean listsCut;

  /**
   * {@code exact} says that the module reads it. {@code codes} are attributes to read besides those
   * of its rows.
   */
  ProductUnit(Rows<ProductItem> rows, StoreSchema schema, boolean exact, Set<String> codes) {
    this.exact = exact;
    this.rows = rows;
    this.marks = new ProductMarks(rows.unit().marks(), schema.products(), exact);
    this.query =
        new Query(rows.first().sku(), NeededParts.of(items(), rows.unit().marks(), schema.sites()));
    if (!codes.isEmpty()) {
      query = query.widened(Parts.of(codes));
    }
  }

  Rows<ProductItem> rows() {
    return rows;
  }

  String key() {
    return rows.unit().key();
  }

  Query query() {
    return query;
  }

  ProductMarks marks() {
    return marks;
  }

  /** As last read, or as it will be after writes that are not read back. */
  StoredProduct stored() {
    return stored;
  }

  /** Whether the store did not have it when this batch first looked. */
  boolean created() {
    return created;
  }

  /** Whether anything was sent for it. */
  boolean written() {
    return written;
  }

  boolean hasViewRows() {
    return rows.any(item -> item.view() != null);
  }

  /** Asks for the product again if its state shows that more is needed of it. */
  Optional<Query> furtherQuery(StoredProduct product) {
    Set<Parts.Part> more = NeededParts.besides(items(), product, exact);
    return more.isEmpty()
        ? Optional.empty()
        : Optional.of(query.widened(new Parts(Set.of(), more, Set.of())));
  }

  /** Lets its first row, which is a store view's, give the default values too. */
  void foundOnFirstRow() {
    founder = rows.open().get(0).member();
  }

  /** What a row says of the product in all store views. */
  ProductItem defaults(Rows.Row<ProductItem> row) {
    return ProductItems.forAllViews(
        row.member().equals(founder) ? row.item().withoutView() : row.item());
  }

  private List<ProductItem> items() {
    return rows.open().stream().map(Rows.Row::item).toList();
  }

  /** Takes the product as it was first read. */
  void admit(StoredProduct product, Batch batch, List<String> onlyOnCreate) {
    created = !product.exists();
    if (created) {
      marks.clear();
      query = query.widened(Outlook.PARTS);
    }
    stored = marks.completed(product, query.parts());
    rows.refuseLookalikes(created ? query.sku() : product.sku(), ProductItem::sku);
    boolean old = !created && !batch.created().contains(key());
    Behaviour behaviour = batch.options().behaviour();
    if (old && behaviour == Behaviour.CREATE && rows.any(item -> item.meant().parent() != null)) {
      onlyLink();
    } else {
      behaviour.skips(rows.unit(), !created).ifPresent(rows::skip);
    }

    if (old && !onlyOnCreate.isEmpty()) {
      int before = images();
      rows.rewrite(item -> ItemColumns.without(item, onlyOnCreate));
      listsCut = images() > 0 && images() < before;
    }
  }

  /** A configurable that is there already still gets the variants that were created for it. */
  private void onlyLink() {
    rows.open().stream()
        .filter(row -> row.item().meant().parent() == null)
        .forEach(row -> rows.skip(row, "The store has it already, and the behaviour is create."));
    rows.rewrite(
        item ->
            ProductItem.blank(item.sku(), null)
                .edit()
                .list(
                    ProductList.VARIANTS,
                    item.lists().getOrDefault(ProductList.VARIANTS, List.of()))
                .terms(item.meant())
                .item());
  }

  private int images() {
    return items().stream()
        .mapToInt(item -> item.images() == null ? 0 : item.images().size())
        .sum();
  }

  /** Whether the lists that its rows give are all that the file has of them. */
  boolean whole() {
    return rows.whole() && !listsCut;
  }

  void nowHolds(StoredProduct product, ProductPlan sent, Answer<StoredProduct> answer) {
    written |= !(answer instanceof Answer.Declined);
    marks.note(sent, product, answer);
    stored = marks.completed(product.orStockItemOf(stored), query.parts());
  }

  void landed() {
    written = true;
  }

  void assume(ProductPlan plan) {
    if (plan.view() != null) {
      marks.noteListed(plan);
    } else if (!query.parts().views().isEmpty()) {
      stored = Projection.after(plan);
    }
  }

  /** Takes what a comparison found besides edits. */
  void learn(Findings found) {
    awaitsLinks |= found.awaitsLinks();
    marks.add(found.marks());
  }

  void finish(Outcomes outcomes) {
    if (awaitsLinks
        || rows.any(
            item -> item.renames() && !requireNonNull(item.rename()).to().equals(item.sku()))) {
      rows.defer();
    } else {
      rows.done();
    }
    outcomes.mark(rows.unit(), marks.all());
  }
}
