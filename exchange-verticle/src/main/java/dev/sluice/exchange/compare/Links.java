package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Related, cross-sell and up-sell links, and the parts of a grouped product. */
final class Links {
  private Links() {}

  static Findings compare(Comparison product, LinkTargets targets) {
    Findings found = Findings.NONE;
    for (ProductList list : ProductList.LINKS) {
      List<ListEntry> given = product.wanted().lists().get(list);
      if (given != null) {
        found = found.and(compare(product, list, given, targets));
      }
    }
    return found;
  }

  private static Findings compare(
      Comparison product, ProductList list, List<ListEntry> given, LinkTargets targets) {
    List<String> skus = given.stream().map(ListEntry::key).toList();
    for (String sku : skus) {
      if (Names.key(sku).equals(Names.key(product.sku()))) {
        throw RowFault.value(list.column(), sku, "is the product itself. Remove it from the list.");
      }
    }
    if (list == ProductList.ASSOCIATED && !given.isEmpty()) {
      product.requireType(list.column(), "grouped");
    }
    List<String> missing = targets.missing(skus);
    if (!missing.isEmpty()
        && list != ProductList.ASSOCIATED
        && targets.mayWait()
        && missing.stream().allMatch(targets::coming)) {
      return Findings.linksLater();
    }
    targets.requireAll(list.column(), missing);
    Map<String, String> types = new HashMap<>();
    List<ListEntry> spelled = new ArrayList<>();
    for (ListEntry entry : given) {
      StoredProduct target = targets.find(entry.key()).orElseThrow();
      spelled.add(new ListEntry(target.sku(), entry.fields()));
      types.put(target.sku(), target.type());
    }
    return Findings.of(
        Lists.compare(
                product,
                list,
                list == ProductList.ASSOCIATED
                    ? HiddenParts.completed(product, spelled, targets)
                    : product.stored().list(list),
                spelled,
                Map.of())
            .edits()
            .stream()
            .map(edit -> typed((ListEdit) edit, types))
            .toList());
  }

  /** The store wants the type of a link's product too. */
  private static ListEdit typed(ListEdit edit, Map<String, String> types) {
    return edit.leadingTo(
        edit.to().stream()
            .map(
                link ->
                    link.with(
                        Map.of(
                            "linked_product_type",
                            types.getOrDefault(
                                link.text("linked_product_sku"),
                                link.text("linked_product_type")))))
            .toList());
  }
}
