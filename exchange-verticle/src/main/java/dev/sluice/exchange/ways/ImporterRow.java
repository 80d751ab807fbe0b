package dev.sluice.exchange.ways;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.NewProduct;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.SetEdit;
import dev.sluice.exchange.edits.TypeEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.edits.WebsitesEdit;
import dev.sluice.shared.item.ProductColumns;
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
  static Optional<Map<String, String>> of(ProductPlan plan, StoreSchema.Catalog catalog) {
    if (!plan.has(NewProduct.class) || !plan.edits().stream().allMatch(ImporterRow::plain)) {
      return Optional.empty();
    }
    Map<String, String> row = new LinkedHashMap<>();
    row.put("sku", plan.sku());
    // What a save gives a product by itself, where the importer would not.
    row.put("visibility", requireNonNull(catalog.attributes().get("visibility")).display("4"));
    plan.changes().forEach(change -> row.put(change.field(), requireNonNullElse(change.to(), "")));
    row.put(
        ProductColumns.of("status"),
        plan.all(ValueEdit.class).stream()
            .filter(edit -> edit.code().equals("status"))
            .map(ValueEdit::after)
            .findFirst()
            .orElse("1"));
    return Optional.of(row).filter(CommerceImport::carries);
  }

  private static boolean plain(Edit edit) {
    return (edit instanceof NewProduct product && product.tiers().isEmpty())
        || (edit instanceof TypeEdit type && List.of("simple", "virtual").contains(type.to()))
        || (edit instanceof ValueEdit value && !value.attribute().multiple())
        || edit instanceof SetEdit
        || edit instanceof WebsitesEdit
        || edit instanceof LevelEdit;
  }
}
