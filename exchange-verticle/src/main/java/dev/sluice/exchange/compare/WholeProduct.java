package dev.sluice.exchange.compare;

import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.schema.StoreSchema;
import java.util.Map;

/** Compares a product in one scope, facet by facet. A facet may throw a RowFault. */
public final class WholeProduct {
  private WholeProduct() {}

  public static Findings compare(Comparison product, Surroundings known) {
    StoreSchema.View view = product.view();
    if (view != null) {
      return Gallery.compare(product, known.files(), known.exact())
          .and(UrlKey.compare(product, known.urlOwners().getOrDefault(view.id(), Map.of())))
          .and(Values.compare(product, known.options(), known.exact()))
          .and(OptionTitles.compare(product, view))
          .and(SaleStart.compare(product, view));
    }
    return Identity.compare(product)
        .and(Websites.compare(product))
        .and(StockSettings.compare(product))
        .and(product.wanted().lists().isEmpty() ? Findings.NONE : lists(product, known))
        .and(Gallery.compare(product, known.files(), known.exact()))
        .and(UrlKey.compare(product, known.urlOwners().getOrDefault(0, Map.of())))
        .and(Kin.checked(product, Values.compare(product, known.options(), known.exact()), known))
        .and(Categories.compare(product, known.categories()));
  }

  /** Whether the rows say nothing but what the store works out by itself. */
  public static boolean allIgnored(ProductItem wanted, Findings found) {
    return !found.ignored().isEmpty()
        && found.edits().isEmpty()
        && found.ignored().containsAll(wanted.values().keySet())
        && found.ignored().containsAll(wanted.stock().keySet())
        && wanted.websites() == null
        && !wanted.places()
        && wanted.videos() == null
        && !wanted.renames()
        && wanted.images() == null
        && wanted.roles().isEmpty()
        && wanted.lists().isEmpty();
  }

  private static Findings lists(Comparison product, Surroundings known) {
    return Variants.compare(product, known.targets(), known.options())
        .and(Links.compare(product, known.targets()))
        .and(Lists.customOptions(product))
        .and(Lists.bundle(product, known.targets()))
        .and(Downloads.compare(product, ProductList.DOWNLOADS, known.files()))
        .and(Downloads.compare(product, ProductList.SAMPLES, known.files()));
  }
}
