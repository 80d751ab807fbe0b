package dev.sluice.exchange.product;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.stock.Level;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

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
      draft.unstocks = draft.wanted.restores().unstocked();
      List<Change> changes =
          Level.changes(
              before,
              draft.unstocks ? null : after,
              "qty",
              "is_in_stock",
              () -> draft.undo().level(before).json());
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
        Decimals.plain(value),
        () -> trace(draft, field))) {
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

  /**
   * A setting and its switch are one state. The status of a product made of others moves with its
   * parts.
   */
  private static Trace trace(Draft draft, String field) {
    JsonNode held = draft.scope.stockItem;
    if (field.equals("is_in_stock")) {
      return Trace.loose(draft.undo().stock(held, field).json());
    }
    String setting =
        ProductColumns.STOCK_SWITCHES.entrySet().stream()
            .filter(pair -> pair.getValue().equals(field))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(field);
    Function<Map<String, BigDecimal>, String> state =
        given -> {
          Function<String, BigDecimal> value =
              name -> given.getOrDefault(name, Fields.number(held.path(name)));
          return value.apply(ProductColumns.STOCK_SWITCHES.getOrDefault(setting, "")).signum() > 0
              ? "follows"
              : Decimals.plain(value.apply(setting));
        };
    return draft
        .undo()
        .stock(held, setting)
        .trace(setting, state.apply(Map.of()), state.apply(draft.wanted.stock()));
  }

  private static ObjectNode item(Draft draft) {
    return draft.extensions().withObjectProperty("stock_item");
  }
}
