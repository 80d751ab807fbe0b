package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.SaleStartEdit;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import org.apache.commons.lang3.StringUtils;

/**
 * Any save in a store view gives a special price a start date of its own there. The ledger marks
 * such a copy of the default date, and a later change of the default is passed on to it.
 */
public final class SaleStart {
  private SaleStart() {}

  /** The views of a website share the date. */
  public static String mark(StoreSchema.View view) {
    return "sale start " + view.websiteId();
  }

  public static String day(String date) {
    return StringUtils.left(date, "yyyy-MM-dd".length());
  }

  static Findings compare(Comparison product, StoreSchema.View view) {
    String copied = product.marks().get(mark(view));
    ViewState state = product.stored().in(view);
    // Over REST, a copy that equalled the default when it was read does not show as the view's own.
    String held =
        state.own().containsKey(ProductColumns.SALE_FROM) || state.exact() || copied == null
            ? day(product.held(ProductColumns.SALE_FROM))
            : copied;
    String standard = day(product.stored().value(ProductColumns.SALE_FROM));
    boolean copy =
        held.equals(copied) && !product.wanted().values().containsKey(ProductColumns.SALE_FROM);
    return copy && !held.equals(standard)
        ? Findings.of(new SaleStartEdit(held, standard))
        : Findings.NONE;
  }
}
