package dev.sluice.exchange.compare;

import dev.sluice.exchange.edits.WebsitesEdit;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The websites that a product is on. */
final class Websites {
  private Websites() {}

  static Findings compare(Comparison product) {
    if (product.wanted().websites() == null && !product.isNew()) {
      return Findings.NONE;
    }
    List<StoreSchema.Website> all = product.sites().websites();
    List<StoreSchema.Website> held = among(all, product.stored().websites());
    List<StoreSchema.Website> wanted = among(all, after(product));
    Findings found =
        held.equals(wanted) && !product.isNew()
            ? Findings.NONE
            : Findings.of(new WebsitesEdit(held, wanted));
    return product.wanted().websites() == null && all.size() > 1
        ? found.and(
            Findings.warning(
                "New products with no "
                    + ProductColumns.WEBSITES
                    + " go on the website "
                    + all.get(0).code()
                    + " alone."))
        : found;
  }

  /** The ids of those that it will be on. The store would put a new one that names none on all. */
  static Set<Integer> after(Comparison product) {
    List<Integer> given = product.wanted().websites();
    if (given == null) {
      return product.isNew()
          ? Set.of(product.sites().websites().get(0).id())
          : product.stored().websites();
    }
    Set<Integer> ids = new HashSet<>(given);
    if (!product.replaces(given)) {
      ids.addAll(product.stored().websites());
    }
    return ids;
  }

  private static List<StoreSchema.Website> among(List<StoreSchema.Website> all, Set<Integer> ids) {
    return all.stream().filter(site -> ids.contains(site.id())).toList();
  }
}
