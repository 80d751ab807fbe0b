package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.StockSettingEdit;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.StockItem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A product's stock settings, and its quantity at the default source. */
final class StockSettings {
  private static final String STATUS = "is_in_stock";

  private StockSettings() {}

  static Findings compare(Comparison product) {
    Map<String, BigDecimal> wanted = product.wanted().stock();
    if (wanted.isEmpty() && !product.isNew()) {
      return Findings.NONE;
    }
    Stock held = product.stored().stock();
    BigDecimal status = wanted.get(STATUS);
    List<Edit> edits = new ArrayList<>();
    for (String field : wanted.keySet()) {
      if (!Stock.LEVEL_FIELDS.contains(field)) {
        edits.addAll(setting(field, held, wanted));
      }
    }
    if (StoredProduct.composite(product.type())) {
      // With no status a new one is out of stock. Afterwards the store works it out from the parts.
      if (status != null || product.isNew()) {
        edits.addAll(
            setting(STATUS, held, Map.of(STATUS, requireNonNullElse(status, BigDecimal.ONE))));
      }
      return Findings.of(edits)
          .and(wanted.containsKey("qty") ? Findings.ignoring("qty") : Findings.NONE);
    }
    if ((status != null || wanted.containsKey("qty")) && !asExported(product)) {
      Level before = held.defaultLevel();
      Level after =
          Level.wanted(
              StockItem.DEFAULT_SOURCE,
              before,
              wanted.get("qty"),
              status == null ? null : status.signum() > 0,
              held.with(wanted).sellsOn(product.stockDefaults()));
      edits.addAll(
          Levels.edit(
              StockItem.DEFAULT_SOURCE,
              before,
              product.wanted().restores().unstocked() ? null : after,
              LevelEdit.Columns.PRODUCT));
    }
    return Findings.of(edits);
  }

  /**
   * Magento's export gives the stock item, which a product has even where the default source has
   * another status for it, or nothing.
   */
  private static boolean asExported(Comparison product) {
    Map<String, BigDecimal> wanted = product.wanted().stock();
    Map<String, BigDecimal> item = product.stored().stock().item();
    return product.wanted().exported()
        && (product.isNew()
            ? !wanted.containsKey("qty")
                && wanted.getOrDefault(STATUS, BigDecimal.ONE).signum() == 0
            : !item.isEmpty()
                && wanted.containsKey(STATUS)
                && Stock.LEVEL_FIELDS.stream()
                    .allMatch(
                        field ->
                            !wanted.containsKey(field)
                                // Where stock is not managed, Magento's routes say "in stock"
                                // whatever the item holds.
                                || (field.equals(STATUS)
                                    && !product
                                        .stored()
                                        .stock()
                                        .with(wanted)
                                        .managed(product.stockDefaults()))
                                || wanted
                                        .get(field)
                                        .compareTo(item.getOrDefault(field, BigDecimal.ZERO))
                                    == 0));
  }

  private static List<Edit> setting(String field, Stock held, Map<String, BigDecimal> wanted) {
    BigDecimal before = held.item().get(field);
    return before != null && before.compareTo(wanted.get(field)) == 0
        ? List.of()
        : List.of(new StockSettingEdit(field, held, wanted));
  }
}
