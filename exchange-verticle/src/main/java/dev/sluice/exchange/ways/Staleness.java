package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TierEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.edits.VariantsEdit;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.StoreSchema;
import java.util.EnumSet;
import java.util.Set;

/**
 * What shoppers may not see after a write by Magento's own routes. These routes cannot tell whether
 * the indexers run on save or on schedule, so each warning says when it holds.
 */
enum Staleness {
  PRICES(
      "If the store's price indexer is on \"Update on Save\", shoppers still see the old prices.",
      "catalog_product_price catalogsearch_fulltext"),
  RESTOCKED(
      "If the store's indexers are on \"Update by Schedule\", products that came back in stock stay out of listings and search.",
      "cataloginventory_stock catalog_product_price catalogsearch_fulltext"),
  TIERS(
      "The search engine's price filter may not know of the new tier prices.",
      "catalog_product_price catalogsearch_fulltext"),
  OTHER_STOCKS(
      "Websites that sell from a stock other than the default may not show these products rightly.",
      "inventory catalog_product_price catalogsearch_fulltext"),
  VIEW_COPIES(
      "A store view's save copies the labels, order and hidden flags of a product's images, and the texts of its videos, into that view, and up to Magento 2.4.7 its option titles too. Later changes of the defaults do not show there.",
      "");

  private final String harm;
  private final String indexers;

  Staleness(String harm, String indexers) {
    this.harm = harm;
    this.indexers = indexers;
  }

  String warning() {
    return harm
        + (indexers.isEmpty()
            ? " Only Sluice's Magento module avoids that."
            : " Run: bin/magento indexer:reindex "
                + indexers
                + " && bin/magento cache:clean full_page. Sluice's Magento module does this by itself.");
  }

  /** Takes the name of the way that made the plan. */
  static Set<Staleness> of(ProductPlan plan, String way, StoreSchema schema) {
    Set<Staleness> stale = EnumSet.noneOf(Staleness.class);
    StoredProduct stored = plan.stored();
    boolean listed = way.equals(Way.LISTS);
    for (Edit edit : plan.edits()) {
      // An older module stands in for the route of base prices, and tells the indexers.
      if (edit instanceof ValueEdit value
          && listed
          && !value.code().equals("cost")
          && !(value.code().equals("price") && schema.module().version() == 2)) {
        stale.add(PRICES);
      } else if (edit instanceof TierEdit) {
        stale.add(TIERS);
      } else if (edit instanceof LevelEdit level && level.restocks() && stored.exists()) {
        stale.add(level.source().equals(StockItem.DEFAULT_SOURCE) ? RESTOCKED : OTHER_STOCKS);
      } else if (edit instanceof LevelEdit level
          && level.to() == null
          && !level.source().equals(StockItem.DEFAULT_SOURCE)) {
        stale.add(OTHER_STOCKS);
      } else if (edit instanceof VariantsEdit && schema.inventory().sources().size() > 1) {
        stale.add(OTHER_STOCKS);
      }
    }
    if (plan.view() != null
        && !listed
        && (!stored.gallery().isEmpty() || !stored.list(ProductList.OPTIONS).isEmpty())) {
      stale.add(VIEW_COPIES);
    }
    return stale;
  }
}
