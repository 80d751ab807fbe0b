package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.engine.CommerceImport;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A new product as a row for Magento's own importer. */
final class ImporterRow {
  private ImporterRow() {}

  /**
   * Empty unless the product is a plain one: simple or virtual, with no images, lists, categories
   * or stock settings.
   */
  static Optional<Map<String, String>> of(Draft draft, StoreSchema schema) {
    ProductItem item = draft.wanted;
    if (!draft.isNew()
        || !List.of("simple", "virtual").contains(draft.type)
        || item.images() != null
        || item.categories() != null
        || item.earlier() != null
        || !item.lists().isEmpty()
        || !item.newOptions().isEmpty()
        || !StockFacet.LEVEL.containsAll(item.stock().keySet())) {
      return Optional.empty();
    }
    Map<String, String> row = new LinkedHashMap<>();
    row.put("sku", draft.sku());
    // What a save gives a product by itself, where the importer would not.
    row.put("visibility", "Catalog, Search");
    draft.changes().forEach(change -> row.put(change.field(), requireNonNullElse(change.to(), "")));
    row.put(ProductColumns.of("status"), item.values().getOrDefault("status", "1"));
    boolean plain =
        CommerceImport.carries(row)
            && schema.products().attributes().values().stream()
                .noneMatch(
                    attribute ->
                        attribute.multiple() && item.values().containsKey(attribute.code()));
    return plain ? Optional.of(row) : Optional.empty();
  }
}
