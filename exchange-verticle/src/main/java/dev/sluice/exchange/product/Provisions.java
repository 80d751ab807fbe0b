package dev.sluice.exchange.product;

import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.edits.CategoriesEdit;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.GalleryEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.schema.CategoryTree;
import dev.sluice.exchange.schema.Options;
import dev.sluice.exchange.state.OptionLabels;
import dev.sluice.exchange.state.Query;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import java.util.List;

/**
 * Makes what a product's plan rests on: its new options and categories, and copies of the images
 * that it removes.
 */
final class Provisions {
  private final StoreSession store;

  Provisions(StoreSession store) {
    this.store = store;
  }

  /**
   * Returns whether the plan lacked any, and so has to be made anew. Throws a RowFault if the store
   * will not.
   */
  boolean create(ProductPlan plan) {
    boolean lacked = false;
    for (Edit edit : plan.edits()) {
      if (edit instanceof ValueEdit value
          && value.attribute().choice()
          && value.after().contains(OptionLabels.UNMADE)) {
        lacked |= Options.of(store).make(store, value.attribute(), value.after());
      } else if (edit instanceof CategoriesEdit categories && !categories.unmade().isEmpty()) {
        categories
            .unmade()
            .forEach(path -> CategoryTree.of(store).ensure(store, path, ProductColumns.CATEGORIES));
        lacked = true;
      }
    }
    return lacked;
  }

  /** The plan, knowing which of the images that it removes could not be copied to the ledger. */
  ProductPlan keepImages(ProductPlan plan) {
    if (!plan.has(GalleryEdit.class)) {
      return plan;
    }
    List<Edit> edits =
        plan.edits().stream()
            .map(
                edit ->
                    edit instanceof GalleryEdit gallery
                        ? new GalleryEdit(
                            gallery.from(),
                            gallery.to(),
                            gallery.roles(),
                            gallery.removed().stream()
                                .filter(file -> !store.keepImage(file))
                                .collect(toSet()))
                        : edit)
            .toList();
    return edits.equals(plan.edits())
        ? plan
        : ProductPlan.of(new Query(plan.sku(), plan.parts()), plan.view(), plan.stored(), edits)
            .orElseThrow();
  }
}
