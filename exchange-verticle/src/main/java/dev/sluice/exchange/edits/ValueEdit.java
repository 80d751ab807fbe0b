package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.Attribute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attribute's value in one scope.
 *
 * @param before the scope's own value; empty for none
 * @param after empty clears it, and lets a store view follow the default
 * @param from what the scope showed, in a user's words
 * @param sale for a special price where there was none
 */
public record ValueEdit(
    Attribute attribute,
    String before,
    String after,
    String from,
    String to,
    @Nullable NewSale sale)
    implements Edit {

  /**
   * The price that customers paid until now, and whether the product has no start date for a sale.
   */
  public record NewSale(String price, boolean undated) {}

  public String code() {
    return attribute.code();
  }

  @Override
  public List<Change> changes(UndoItem undo) {
    Change change = Change.of(ProductColumns.of(code()), from, to);
    // The words of a plain default value say it all, which keeps the ledger of a price file small.
    if (!undo.ofView()
        && change.field().equals(code())
        && !attribute.choice()
        && attribute.options().isEmpty()
        && !code().equals("special_price")) {
      return List.of(change);
    }
    undo.value(code(), before);
    if (ProductColumns.ROLE_LABELS.containsValue(code())) {
      undo.literal();
    }
    if (sale != null && sale.undated()) {
      // A save gives a new special price a start date, which has to go with it again.
      undo.was("undated");
    }
    return List.of(
        change.traced(
            undo.trace(change.field(), before, after).against(sale == null ? null : sale.price())));
  }
}
