package dev.sluice.exchange.product;

import dev.sluice.exchange.rows.Rows;
import dev.sluice.exchange.run.Tries;
import dev.sluice.exchange.ways.ProductWays;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductItem;
import java.util.List;

/** Tells the import which way some rows of a product took, and why if that was a slow one. */
final class Landing {
  private static final String STALE_CONSUMER =
      "The store's queue consumer dropped values, so those products were saved by plain calls. Restart the store's consumers: they do not see attributes made after they started.";

  private Landing() {}

  static void note(
      Rows<ProductItem> unit,
      List<Rows.Row<ProductItem>> rows,
      String way,
      Tries tries,
      StoreSession store) {
    if (rows.isEmpty()) {
      return;
    }
    unit.took(way);
    if (way.equals(Way.BULK) || way.equals(Way.REST)) {
      ProductWays.singleSave(store, tries.detour())
          .ifPresent(why -> rows.forEach(row -> unit.savedSingly(row, why)));
    }
    if (tries.dropped().contains(Way.BULK)) {
      unit.warn(STALE_CONSUMER);
    }
  }
}
