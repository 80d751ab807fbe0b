package dev.sluice.exchange.ways;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.compare.SaleStart;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.SaleStartEdit;
import dev.sluice.exchange.edits.StockSettingEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.state.Level;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;

/** A plan as the product of one of Magento's saves. */
final class SaveBody {
  private SaveBody() {}

  static ObjectNode of(ProductPlan plan) {
    ObjectNode body = ProductBody.of(plan);
    for (LevelEdit edit : plan.all(LevelEdit.class)) {
      Level level = requireNonNullElse(edit.to(), Level.none(edit.source()));
      ProductBody.stockItem(body).put("qty", level.quantity()).put("is_in_stock", level.inStock());
    }
    StoreSchema.View view = plan.view();
    if (view != null) {
      nameSaleStart(body, plan, view);
    }
    return body;
  }

  /**
   * A save has its own say on stock. A quantity that it leaves goes by the list routes afterwards.
   */
  static List<Change> promised(ProductPlan plan) {
    return plan.changesOf(
        edit ->
            !(edit instanceof LevelEdit)
                && !(edit instanceof StockSettingEdit setting && setting.status()));
  }

  /**
   * Any save in a store view gives a special price a start date of its own there: today, unless the
   * save names one. A sale planned for next month would start at once. So it names the date that
   * the view is to show. An empty text keeps the view without a date.
   */
  private static void nameSaleStart(ObjectNode body, ProductPlan plan, StoreSchema.View view) {
    String held = SaleStart.day(plan.stored().shown(view, ProductColumns.SALE_FROM));
    String date =
        plan.has(SaleStartEdit.class)
            ? plan.stored().value(ProductColumns.SALE_FROM)
            : shown(plan, view, ProductColumns.SALE_FROM);
    if (plan.has(SaleStartEdit.class)
        || !shown(plan, view, "special_price").isEmpty()
        || !SaleStart.day(date).equals(held)) {
      body.withArrayProperty("custom_attributes")
          .removeIf(
              attribute ->
                  attribute.path("attribute_code").asText().equals(ProductColumns.SALE_FROM))
          .addObject()
          .put("attribute_code", ProductColumns.SALE_FROM)
          .put("value", SaleStart.day(date));
    }
  }

  private static String shown(ProductPlan plan, StoreSchema.View view, String code) {
    return plan.all(ValueEdit.class).stream()
        .filter(edit -> edit.code().equals(code))
        .findFirst()
        .map(edit -> edit.after().isEmpty() ? plan.stored().value(code) : edit.after())
        .orElse(plan.stored().shown(view, code));
  }
}
