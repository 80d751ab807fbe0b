package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.schema.StoreSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** The ways that an import's products may take to its store, cheapest first. */
public final class ProductWays {
  private ProductWays() {}

  /** For prices, tiers and quantities alone. {@code warn} takes what the store warns of. */
  public static List<Way<StoredProduct, ProductPlan>> forLists(
      StoreSession store, Consumer<String> warn) {
    return ModuleRoutes.complete(store).isPresent()
        ? List.of(new ModuleWay(store, warn), new Upkeep(new ListWay(store), store, warn))
        : List.of(new Upkeep(new ListWay(store), store, warn));
  }

  /** For any plan. {@code mayQueue} tells those that may go through the store's queue. */
  public static List<Way<StoredProduct, ProductPlan>> all(
      StoreSession store, Consumer<String> warn, Predicate<ProductPlan> mayQueue) {
    List<Way<StoredProduct, ProductPlan>> ways = new ArrayList<>(forLists(store, warn));
    if (ModuleRoutes.older(store).isPresent()) {
      ways.add(new Upkeep(new OlderModuleWay(store), store, warn));
    }
    if (store.channel().allowsModule() && ModuleRoutes.complete(store).isEmpty()) {
      ways.add(new CommerceWay(store));
    }
    if (store.channel() != ImportOptions.Way.REST) {
      ways.add(new Upkeep(new SaveWay(store, Way.BULK, mayQueue), store, warn));
    }
    if (store.channel() != ImportOptions.Way.BULK) {
      ways.add(new Upkeep(new SaveWay(store, Way.REST, plan -> false), store, warn));
    }
    return ways;
  }

  /** Stops an import that asks for the channel engine, if the store has none. */
  public static void checkChannel(StoreSession store) {
    if (store.channel() == ImportOptions.Way.ENGINE
        && ModuleRoutes.of(store).isEmpty()
        && CommerceImport.of(store).isEmpty()) {
      throw new ImportFault(
          "The channel engine needs Sluice's Magento module. "
              + ModuleRoutes.HOW_TO_INSTALL
              + " Or leave the channel out.");
    }
  }

  /** A warning, where the store has the module and that cannot write its products. */
  public static Optional<String> obstacle(StoreSession store) {
    return ModuleRoutes.of(store)
        .map(module -> store.schema().module().obstacle())
        .filter(obstacle -> !obstacle.isEmpty())
        .map(
            obstacle ->
                "The store's Sluice module cannot write its products, since "
                    + obstacle
                    + ". They go the next best way.");
  }

  /**
   * Why a row went by a single save, and the remedy. Empty if the import asks for saves.
   *
   * @param declined what the way before it said; empty if none did
   */
  public static Optional<String> singleSave(StoreSession store, String declined) {
    if (!store.channel().allowsModule()) {
      return Optional.empty();
    }
    StoreSchema.Module module = store.schema().module();
    if (module.carriesAll()) {
      return Optional.of(
          StringUtils.stripEnd(declined, ".")
              + ". To keep the other values quick, import those apart, and see the store's var/log for a failed call.");
    }
    if (!module.obstacle().isEmpty() || CommerceImport.of(store).isPresent()) {
      return Optional.of(
          "on Adobe Commerce, only prices, quantities and plain new products have a quicker way. To save more at once, run more queue consumers.");
    }
    return Optional.of(
        module.older()
            ? (declined.isEmpty()
                    ? "the store's Sluice module does not take such a change"
                    : StringUtils.stripEnd(declined, "."))
                + ". It is an older version. "
                + ModuleRoutes.HOW_TO_UPGRADE
            : "the store has no Sluice module that the login may use. "
                + ModuleRoutes.HOW_TO_INSTALL);
  }
}
