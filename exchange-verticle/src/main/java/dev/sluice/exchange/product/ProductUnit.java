package dev.sluice.exchange.product;

import dev.sluice.exchange.compare.Findings;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.Projection;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.sale.Outlook;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.item.ProductItem;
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
  private Rows.@Nullable Row<ProductItem> founder;
  private final ProductMarks marks;
  private StoredProduct stored = StoredProduct.ABSENT;
  private boolean created;
  private boolean written;
  private boolean awaitsLinks;

  /** {@code exact} says that the module reads it. */
  ProductUnit(Rows<ProductItem> rows, StoreSchema schema, boolean exact) {
    this.exact = exact;
    this.rows = rows;
    this.marks = new ProductMarks(rows.unit().marks(), schema.products(), exact);
    this.query =
        new Query(rows.first().sku(), NeededParts.of(items(), rows.unit().marks(), schema.sites()));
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
    founder = rows.open().get(0);
  }

  /** What a row says of the product in all store views. */
  ProductItem defaults(Rows.Row<ProductItem> row) {
    return ProductItems.forAllViews(row.equals(founder) ? row.item().withoutView() : row.item());
  }

  private List<ProductItem> items() {
    return rows.open().stream().map(Rows.Row::item).toList();
  }

  /** Takes the product as it was first read. */
  void admit(StoredProduct product, Behaviour behaviour) {
    created = !product.exists();
    if (created) {
      marks.clear();
      query = query.widened(Outlook.PARTS);
    }
    stored = marks.completed(product, query.parts());
    rows.refuseLookalikes(created ? query.sku() : product.sku(), ProductItem::sku);
    behaviour.skips(rows.unit(), !created).ifPresent(rows::skip);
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
    if (awaitsLinks) {
      rows.defer();
    } else {
      rows.done();
    }
    outcomes.mark(rows.unit(), marks.all());
  }
}
