package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.edits.RenamePlan;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.ListRoutes;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.state.Level;
import dev.sluice.exchange.state.RestLists;
import dev.sluice.exchange.state.SkuHolders;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Renames by one of Magento's saves. That leaves the source items under the old SKU, and indexes
 * none of its copies, so they are moved afterwards. It leaves reservations behind too, and no route
 * moves those.
 */
record SavedRenames(StoreSession store, Consumer<String> warn) implements RenameWay {
  private static final String RULES =
      "Price rules whose conditions name a renamed SKU do not follow it. Check them in the admin panel.";
  private static final String CLEANUP =
      "If the store's inventory setting \"Synchronize with Catalog\" is on, a rename without Sluice's module queues a job that deletes all quantities under the old SKU. Let the queue inventory.source.items.cleanup run empty before you undo the rename or use that SKU again.";

  @Override
  public String name() {
    return REST;
  }

  @Override
  public void check(RenamePlan plan) {
    warnOfCleanup();
    if (!hasSources(plan.stored())) {
      return;
    }
    if (Names.key(plan.to()).equals(Names.key(plan.stored().sku()))) {
      throw needsModule(
          "only letter case or accents change, and the product's stock would keep the old spelling. That needs");
    }
    if (onOrder(plan.stored())) {
      throw needsModule(
          "open orders hold stock of this product, which would stay under the old SKU. Ship or cancel them first. Renaming it now needs");
    }
  }

  /** No route shows the setting, or the queue. */
  private void warnOfCleanup() {
    if (store.schema().inventory().enabled()) {
      warn.accept(CLEANUP);
    }
  }

  private RowFault needsModule(String why) {
    return new RowFault(
        RowFault.Code.REFUSED, ProductColumns.NEW_SKU, ModuleRoutes.needed(store, why));
  }

  /** A variant or a bundle's part may be shipped through the item that it belongs to. */
  private boolean onOrder(StoredProduct product) {
    try {
      Search items = new Search(store::call, "V1/orders/items", "").sortedBy("item_id");
      List<JsonNode> open =
          items.all(new Search.Filter("product_id", "eq", Integer.toString(product.id()))).stream()
              .filter(SavedRenames::open)
              .toList();
      List<String> parents =
          open.stream().map(item -> item.path("parent_item_id").asText("")).toList();
      return parents.contains("")
          || items.anyOf("item_id", parents).stream().anyMatch(SavedRenames::open);
    } catch (ImportFault lacksTheRight) {
      throw needsModule(
          "the login may not read orders, so Sluice cannot tell whether any hold stock of this product. Give it the resource Magento_Sales::actions_view. Without that, a rename needs");
    } catch (Refusal refusal) {
      if (refusal.mayPass()) {
        throw refusal;
      }
      throw needsModule(
          "the store does not tell whether orders hold stock of this product: "
              + refusal.reason()
              + " Without that, a rename needs");
    }
  }

  /** What is virtual leaves the stock when it is invoiced. */
  private static boolean open(JsonNode item) {

    Function<String, BigDecimal> qty = field -> Fields.number(item.path("qty_" + field));
    BigDecimal gone =
        qty.apply(item.path("is_virtual").asInt() == 1 ? "invoiced" : "shipped")
            .max(qty.apply("refunded"));
    return gone.add(qty.apply("canceled")).compareTo(qty.apply("ordered")) < 0;
  }

  @Override
  public List<Answer<SkuHolders>> send(List<RenamePlan> plans) {
    return plans.stream().map(this::send).toList();
  }

  private Answer<SkuHolders> send(RenamePlan plan) {
    if (store.halted()) {
      return new Answer.Halted<>();
    }
    StoredProduct product = plan.stored();
    try {
      Map<String, Level> before = levels(product, product.sku());
      // A deleted product may have left some under the new SKU.
      write("-delete", plan.to(), levels(product, plan.to()).values());
      store.call(
          StoreCall.post(
              "V1/products",
              Wire.object()
                  .set("product", Wire.object().put("id", product.id()).put("sku", plan.to())),
              StoreCall.Effect.ONCE));
      // The save makes an item at the default source, whether or not there was one.
      write(
          "-delete",
          plan.to(),
          levels(product, plan.to()).values().stream()
              .filter(level -> !before.containsKey(level.source()))
              .toList());
      write("", plan.to(), before.values());
      write("-delete", product.sku(), before.values());
      warn.accept(RULES);
      if (product.composite() && store.schema().inventory().sources().size() > 1) {
        // It has no source item whose save would put its new SKU in those stocks' indexes.
        warn.accept(Staleness.OTHER_STOCKS.warning());
      }
      return new Answer.Taken<>(REST, null);
    } catch (Refusal refusal) {
      return new Answer.Refused<>(
          REST, refusal, Answer.Retry.AT_LEAST_ONCE, plan.changes(), ProductColumns.NEW_SKU);
    }
  }

  /** What the new SKU has may be newer by now, and so stays. */
  @Override
  public void finish(String from, StoredProduct renamed) {
    Map<String, Level> left = levels(renamed, from);
    if (!left.isEmpty()) {
      Map<String, Level> all = new HashMap<>(left);
      all.putAll(levels(renamed, renamed.sku()));
      write("", renamed.sku(), all.values());
      write("-delete", from, left.values());
    }
  }

  private boolean hasSources(StoredProduct product) {
    return store.schema().inventory().enabled() && !product.composite();
  }

  private Map<String, Level> levels(StoredProduct product, String sku) {
    return hasSources(product)
        ? new RestLists(store).levels(List.of(sku)).getOrDefault(Names.key(sku), Map.of())
        : Map.of();
  }

  private void write(String action, String sku, Collection<Level> levels) {
    for (Refusal refusal :
        new ListRoutes(store)
            .write(
                ListRoutes.SOURCE_ITEMS + action,
                "sourceItems",
                List.copyOf(levels),
                level -> ListItems.level(level).put("sku", sku))
            .values()) {
      throw refusal;
    }
  }
}
