package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.RenamePlan;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.state.SkuHolders;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreSession;
import java.util.function.Consumer;

/** A way to give products other SKUs. */
public interface RenameWay extends Way<SkuHolders, RenamePlan> {
  /**
   * The module's, if the import may use one that renames. {@code warn} takes what the store warns
   * of.
   */
  static RenameWay of(StoreSession store, Consumer<String> warn) {
    return ModuleRoutes.current(store).isPresent() && ModuleRoutes.complete(store).isPresent()
        ? new ModuleRenames(store, warn)
        : new SavedRenames(store, warn);
  }

  @Override
  default boolean carries(RenamePlan plan) {
    return true;
  }

  /** Throws a RowFault if this way would leave a product's stock wrong. */
  default void check(RenamePlan plan) {}

  /** Ends a rename that may have broken off after the product got its SKU. May throw a Refusal. */
  default void finish(String from, StoredProduct renamed) {}
}
