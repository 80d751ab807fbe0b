package dev.sluice.exchange.compare;

import static java.util.stream.Collectors.toMap;

import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/**
 * Magento's API leaves out a grouped product's parts that are disabled or have required options,
 * though it keeps them. So the ledger marks those that it took.
 */
public final class HiddenParts {
  public static final String MARK = "part ";
  private static final String SKU = "linked_product_sku";

  private HiddenParts() {}

  /** Takes an edit that the store said it made, and the product as it shows afterwards. */
  public static Map<String, String> marks(ListEdit edit, StoredProduct now) {
    return edit.list() != ProductList.ASSOCIATED
        ? Map.of()
        : edit.to().stream()
            .filter(part -> !shown(now, part.text(SKU)))
            .collect(
                toMap(
                    part -> MARK + Names.key(part.text(SKU)),
                    part ->
                        now.id()
                            + " "
                            + part.whole("position")
                            + " "
                            + StringUtils.defaultIfEmpty(part.text("qty"), "0")));
  }

  /** The parts that the store shows, and those among the given ones that it is known to hide. */
  static List<Entry> completed(Comparison product, List<ListEntry> given, LinkTargets targets) {
    List<Entry> held = new ArrayList<>(product.stored().list(ProductList.ASSOCIATED));
    for (ListEntry entry : given) {
      StoredProduct target = targets.find(entry.key()).orElseThrow();
      String[] mark =
          StringUtils.split(product.marks().getOrDefault(MARK + Names.key(entry.key()), "none"));
      if (mark[0].equals(Integer.toString(product.stored().id()))
          && !shown(product.stored(), entry.key())
          && (target.value("status").equals("2") || target.value("required_options").equals("1"))) {
        held.add(
            new Entry(
                Map.of(
                    SKU,
                    target.sku(),
                    "linked_product_type",
                    target.type(),
                    "position",
                    Integer.parseInt(mark[1]),
                    "qty",
                    new BigDecimal(mark[2])),
                List.of()));
      }
    }
    return held;
  }

  private static boolean shown(StoredProduct product, String sku) {
    return product.list(ProductList.ASSOCIATED).stream()
        .anyMatch(part -> Names.key(part.text(SKU)).equals(Names.key(sku)));
  }
}
