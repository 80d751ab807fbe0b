package dev.sluice.exchange.compare;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductItem;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Suppliers write a special price of 0 for no offer, and the store would sell the product for
 * nothing.
 */
public final class ZeroOffers {
  private static final String CODE = "special_price";
  private static final String WARNING =
      "A special_price of 0 was taken for no offer. To give products away, set zeroSpecialPrice to free.";

  private ZeroOffers() {}

  public static boolean given(ProductItem item) {
    return "0".equals(item.values().get(CODE));
  }

  /** The comparison with no offer in the place of one at 0, unless the store holds that already. */
  public static Comparison without(Comparison product, Consumer<String> warn) {
    if (!given(product.wanted())
        || product.attribute(CODE).canonical(product.held(CODE)).equals("0")) {
      return product;
    }
    if (product.view() != null && !product.stored().value(CODE).isEmpty()) {
      throw RowFault.value(
          CODE,
          "0",
          "means no offer, but a store view with none of its own gets the default one, of "
              + product.attribute(CODE).canonical(product.stored().value(CODE))
              + ". End that in the row with no store_view_code, or give the full price here.");
    }
    warn.accept(WARNING);
    Map<String, String> values = new LinkedHashMap<>(product.wanted().values());
    values.put(CODE, "");
    return product.wanting(product.wanted().withValues(values));
  }
}
