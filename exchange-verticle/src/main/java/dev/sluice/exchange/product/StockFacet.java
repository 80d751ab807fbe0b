package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.stock.Level;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A product's quantity at the default source, and its stock settings. */
final class StockFacet implements Facet {
  /** The fields that the list route for source items carries. */
  static final Set<String> LEVEL = Set.of("qty", "is_in_stock");

  @Override
  public void plan(Draft draft) {
    Map<String, BigDecimal> stock = draft.wanted.stock();
    BigDecimal status = stock.get("is_in_stock");
    stock.forEach(
        (field, value) -> {
          if (!LEVEL.contains(field)) {
            setting(draft, field, value);
          }
        });
    if (StoredProduct.composite(draft.type)) {
      draft.ignored |= stock.containsKey("qty");
      // With no status a new one is out of stock. Afterwards the store works it out from the parts.
      if (!draft.verifying && (status != null || draft.isNew())) {
        setting(draft, "is_in_stock", requireNonNullElse(status, BigDecimal.ONE));
      }
    } else if (status != null || stock.containsKey("qty")) {
      Level before = draft.scope.level;
      Level after =
          new Level(
                  draft.sku(),
                  StockItem.DEFAULT_SOURCE,
                  before == null ? BigDecimal.ZERO : before.quantity(),
                  before != null && before.inStock())
              .with(stock.get("qty"), status == null ? null : status.signum() > 0);
      List<Change> changes = after.changesFrom(before, "qty", "is_in_stock");
      draft.compared = true;
      if (!changes.isEmpty()) {
        draft.listed.addAll(changes);
        draft.level = after;
        item(draft).put("qty", after.quantity()).put("is_in_stock", after.inStock());
      }
    }
  }

  private static void setting(Draft draft, String field, BigDecimal value) {
    draft.compared = true;
    if (!draft.change(
        ProductColumns.of(field),
        Fields.text(draft.scope.stockItem.path(field)),
        Decimals.plain(value))) {
      return;
    }
    if (ProductColumns.STOCK_NUMBERS.contains(field) || field.equals("use_config_min_sale_qty")) {
      item(draft).put(field, value);
    } else {
      item(draft).put(field, value.signum() > 0);
    }
    // A setting that followed the configuration may have read as wanted without being stored so.
    ProductColumns.STOCK_SWITCHES.forEach(
        (setting, follows) -> {
          BigDecimal own = draft.wanted.stock().get(setting);
          if (follows.equals(field) && own != null) {
            item(draft)
                .set(
                    setting,
                    ProductColumns.STOCK_NUMBERS.contains(setting)
                        ? DecimalNode.valueOf(own)
                        : BooleanNode.valueOf(own.signum() > 0));
          }
        });
  }

  private static ObjectNode item(Draft draft) {
    return draft.extensions().withObjectProperty("stock_item");
  }
}
