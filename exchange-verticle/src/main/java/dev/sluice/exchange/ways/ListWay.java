package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.LevelEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TierEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.rest.ListRoutes;
import dev.sluice.exchange.rest.PriceRoute;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes prices, tiers and quantities by Magento's list routes, whose answer names each item that
 * they reject.
 */
final class ListWay implements Way<StoredProduct, ProductPlan> {
  private static final Map<String, String> SALE_DATES =
      Map.of(ProductColumns.SALE_FROM, "price_from", ProductColumns.SALE_TO, "price_to");

  /**
   * The delete route finds a tier by its price, and never one of 0. Such a tier gets this price
   * first.
   */
  private static final BigDecimal NEARLY_FREE = new BigDecimal("0.01");

  /** An item of a route, the place of its plan, and the edits that it makes. */
  private record Item(int place, List<? extends Edit> edits, String column, ObjectNode json) {}

  private final StoreSession store;

  ListWay(StoreSession store) {
    this.store = store;
  }

  @Override
  public String name() {
    return LISTS;
  }

  @Override
  public boolean carries(ProductPlan plan) {
    for (Edit edit : plan.edits()) {
      if (!(edit instanceof LevelEdit
          || edit instanceof TierEdit
          || (edit instanceof ValueEdit value && carries(plan, value)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean carries(ProductPlan plan, ValueEdit edit) {
    return !edit.after().isEmpty()
        && (PriceRoute.CODES.contains(edit.code())
            || (SALE_DATES.containsKey(edit.code())
                && plan.view() == null
                && !specialPrice(plan).isEmpty()));
  }

  @Override
  public List<Answer<StoredProduct>> send(List<ProductPlan> plans) {
    Map<Integer, Answer<StoredProduct>> refused = new ConcurrentHashMap<>();
    BiConsumer<Item, Refusal> refuse =
        (item, refusal) ->
            refused.putIfAbsent(
                item.place(),
                new Answer.Refused<>(
                    LISTS,
                    refusal,
                    Answer.Retry.NEVER,
                    plans.get(item.place()).changesOf(item.edits()::contains),
                    item.column()));
    for (PriceRoute route : PriceRoute.values()) {
      write(route.path(), "prices", prices(plans, route), refuse);
    }
    write(ListRoutes.SOURCE_ITEMS + "-delete", "sourceItems", levels(plans, true), refuse);
    writeLevels(levels(plans, false), refuse);
    deleteTiers(
        tiers(plans, (place, edit) -> edit.to() == null && blocks(edit, plans.get(place))), refuse);
    write(ListRoutes.TIERS, "prices", tiers(plans, (place, edit) -> edit.to() != null), refuse);
    // Once a product's tier is refused, none of its others is removed.
    deleteTiers(
        tiers(
            plans,
            (place, edit) ->
                edit.to() == null
                    && !blocks(edit, plans.get(place))
                    && !refused.containsKey(place)),
        refuse);
    // A delete says nothing when it finds no tier, and may hit the same tier of another website.
    return IntStream.range(0, plans.size())
        .mapToObj(
            place ->
                refused.getOrDefault(
                    place,
                    plans.get(place).all(TierEdit.class).stream()
                            .anyMatch(edit -> edit.to() == null)
                        ? new Answer.Taken<>(LISTS, null)
                        : new Answer.Proven<>()))
        .toList();
  }

  private void write(String route, String key, List<Item> items, BiConsumer<Item, Refusal> refuse) {
    new ListRoutes(store).write(route, key, items, Item::json).forEach(refuse);
  }

  private List<Item> prices(List<ProductPlan> plans, PriceRoute route) {
    boolean sale = route == PriceRoute.SPECIAL_PRICE;
    List<Item> items = new ArrayList<>();
    for (int place = 0; place < plans.size(); place++) {
      ProductPlan plan = plans.get(place);
      List<ValueEdit> edits = plan.all(ValueEdit.class);
      edits.removeIf(
          edit ->
              !edit.code().equals(route.code()) && !(sale && SALE_DATES.containsKey(edit.code())));
      for (int storeId : edits.isEmpty() ? List.<Integer>of() : storeIds(plan.view())) {
        ObjectNode json =
            Wire.object()
                .put("sku", plan.sku())
                .put("store_id", storeId)
                .put(
                    route.field(),
                    new BigDecimal(sale ? specialPrice(plan) : edits.get(0).after()));
        for (ValueEdit edit : edits) {
          if (SALE_DATES.containsKey(edit.code())) {
            // The route rejects a date with no time.
            json.put(SALE_DATES.get(edit.code()), edit.after() + " 00:00:00");
          }
        }
        items.add(new Item(place, edits, route.code(), json));
      }
    }
    return items;
  }

  /** Only the base price route spreads a value over the views of a website. */
  private List<Integer> storeIds(StoreSchema.@Nullable View view) {
    return view == null
        ? List.of(0)
        : store.schema().sites().views().stream()
            .filter(other -> other.websiteId() == view.websiteId())
            .map(StoreSchema.View::id)
            .toList();
  }

  private static String specialPrice(ProductPlan plan) {
    return plan.all(ValueEdit.class).stream()
        .filter(edit -> edit.code().equals("special_price"))
        .map(ValueEdit::after)
        .findFirst()
        .orElse(plan.stored().value("special_price"));
  }

  private static List<Item> levels(List<ProductPlan> plans, boolean removed) {
    List<Item> items = new ArrayList<>();
    for (int place = 0; place < plans.size(); place++) {
      for (LevelEdit edit : plans.get(place).all(LevelEdit.class)) {
        if ((edit.to() == null) == removed) {
          items.add(
              new Item(
                  place,
                  List.of(edit),
                  edit.columns() == LevelEdit.Columns.PRODUCT ? "qty" : "",
                  ListItems.level(edit).put("sku", plans.get(place).sku())));
        }
      }
    }
    return items;
  }

  /** Without the inventory modules, each quantity takes a call. */
  private void writeLevels(List<Item> items, BiConsumer<Item, Refusal> refuse) {
    if (items.isEmpty() || store.schema().inventory().enabled()) {
      write(ListRoutes.SOURCE_ITEMS, "sourceItems", items, refuse);
      return;
    }
    Threads.sideBySide(
        items,
        2,
        item -> {
          ObjectNode stock =
              Wire.object()
                  .put("is_in_stock", item.json().path("status").asInt() == 1)
                  .set("qty", item.json().path("quantity"));
          try {
            store.call(stockItemCall(item.json().path("sku").asText(), stock));
          } catch (Refusal refusal) {
            refuse.accept(item, refusal);
          }
          return item;
        });
  }

  /** The store finds the stock item by the SKU, whatever id the path gives. */
  static StoreCall stockItemCall(String sku, ObjectNode fields) {
    return new StoreCall(
        "PUT",
        StoreCall.ALL,
        "V1/products/" + StoreCall.encode(sku) + "/stockItems/1",
        Map.of(),
        Wire.object().set("stockItem", fields),
        StoreCall.Effect.REPEATABLE);
  }

  private static List<Item> tiers(List<ProductPlan> plans, BiPredicate<Integer, TierEdit> test) {
    List<Item> items = new ArrayList<>();
    for (int place = 0; place < plans.size(); place++) {
      for (TierEdit edit : plans.get(place).all(TierEdit.class)) {
        if (test.test(place, edit)) {
          items.add(
              new Item(
                  place,
                  List.of(edit),
                  "tier_price",
                  ListItems.tier(edit.tier()).put("sku", plans.get(place).sku())));
        }
      }
    }
    return items;
  }

  /** The store rejects a website's tier beside the same one for all websites, and the reverse. */
  private static boolean blocks(TierEdit removal, ProductPlan plan) {
    TierEdit.Slot old = TierEdit.Slot.of(removal.tier());
    return plan.all(TierEdit.class).stream()
        .filter(edit -> edit.to() != null)
        .map(edit -> TierEdit.Slot.of(edit.tier()))
        .anyMatch(
            slot ->
                slot.group().equals(old.group())
                    && slot.quantity().equals(old.quantity())
                    && (slot.website() == 0 || old.website() == 0));
  }

  private void deleteTiers(List<Item> items, BiConsumer<Item, Refusal> refuse) {
    List<Item> free =
        items.stream()
            .filter(
                item ->
                    item.json().path("price_type").asText().equals("fixed")
                        && item.json().path("price").decimalValue().signum() == 0)
            .toList();
    free.forEach(item -> item.json().put("price", NEARLY_FREE));
    write(ListRoutes.TIERS, "prices", free, refuse);
    write(ListRoutes.TIERS + "-delete", "prices", items, refuse);
  }
}
