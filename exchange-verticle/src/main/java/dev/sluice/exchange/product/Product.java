package dev.sluice.exchange.product;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One SKU's rows on their way through the store's scopes. */
final class Product {
  final Rows<ProductItem> rows;

  /** What the ledger keeps of this product, since the store cannot tell it. */
  final Map<String, String> marks;

  /** The default values as last read. Null while the store does not have the product. */
  @Nullable StoredProduct stored;

  /** Whether a list route has changed its prices since. */
  boolean repriced;

  /** Whether the store did not have it when this batch first looked. */
  boolean created;

  /** In a check, what would be written to the default values. */
  @Nullable Draft foreseen;

  boolean written;
  boolean awaitsLinks;

  Product(Rows<ProductItem> rows) {
    this.rows = rows;
    this.marks = new HashMap<>(rows.unit().marks());
  }

  String key() {
    return rows.unit().key();
  }

  String sku() {
    return stored == null ? rows.first().sku() : stored.sku();
  }

  Scope defaults() {
    return new Scope(this, ProductItems::forAllViews, item -> true);
  }

  boolean touchesViews() {
    return !marks.isEmpty() || hasViewRows();
  }

  boolean hasViewRows() {
    return rows.open().stream().anyMatch(row -> row.item().view() != null);
  }

  /** Empty if there is nothing to write in the view. */
  Optional<Scope> inView(StoreSchema.View view) {
    Predicate<ProductItem> ofView = item -> view.code().equals(item.view());
    if (stored == null && foreseen == null) {
      return Optional.empty();
    }
    return rows.open().stream().map(Rows.Row::item).anyMatch(ofView)
        ? Optional.of(new Scope(this, ProductItems::forItsView, ofView))
        : SaleStart.follower(this, view);
  }

  void finish(Outcomes outcomes) {
    if (awaitsLinks) {
      rows.defer();
    } else {
      rows.done();
    }
    outcomes.mark(rows.unit(), marks);
  }
}
