package dev.sluice.exchange.pricing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.sluice.exchange.product.StoredProduct;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.ListRoutes;
import dev.sluice.exchange.rows.Rows;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes tier prices. */
public final class TierWriter implements ItemWriter {
  private static final String ROUTE = "V1/products/tier-prices";

  /**
   * The delete route finds a tier by its price, and never one of 0. Such a tier gets this price
   * first.
   */
  private static final BigDecimal NEARLY_FREE = new BigDecimal("0.01");

  private record Write(TierPlan plan, TierItem.Tier tier) {}

  @Override
  public String name() {
    return "advanced_pricing";
  }

  @Override
  public void write(Batch batch, StoreSession store, Outcomes outcomes) {
    List<Rows<TierItem>> units = Rows.of(batch, TierItem.class, outcomes);
    List<TierPlan> plans = plan(units, batch, store);
    for (int round = 0; !plans.isEmpty() && !batch.checkOnly(); round++) {
      if (round == PassingFault.ATTEMPTS) {
        plans.forEach(
            plan ->
                plan.rows.fail(
                    new RowFault(
                        RowFault.Code.NOT_KEPT,
                        "",
                        "the store answered that it deleted a tier, but still holds it.")));
        break;
      }
      delete(store, writes(plans, plan -> plan.surplus().stream().filter(plan::blocks).toList()));
      send(store, ROUTE, writes(plans, TierPlan::missing));
      plans = plans.stream().filter(plan -> !plan.surplus().isEmpty()).toList();
      delete(
          store,
          writes(
              plans, plan -> plan.surplus().stream().filter(tier -> !plan.blocks(tier)).toList()));
      // A delete says nothing when it finds no tier, and may hit the same tier of another website.
      Map<String, List<TierItem.Tier>> stored =
          read(store, plans.stream().map(plan -> plan.sku).toList());
      plans.forEach(plan -> plan.nowHolds(stored.getOrDefault(plan.rows.unit().key(), List.of())));
      plans =
          plans.stream()
              .filter(plan -> !plan.surplus().isEmpty() || !plan.missing().isEmpty())
              .toList();
    }
    units.forEach(Rows::done);
  }

  private static List<TierPlan> plan(List<Rows<TierItem>> units, Batch batch, StoreSession store) {
    Behaviour behaviour = batch.options().behaviour();
    List<String> skus = units.stream().map(rows -> rows.first().sku()).toList();
    Map<String, List<TierItem.Tier>> stored = read(store, skus);
    List<String> untiered =
        skus.stream().filter(sku -> !stored.containsKey(Names.key(sku))).toList();
    // A guard holds a new tier against the product's own price.
    Map<String, String> prices = Prices.base(store, batch.checkOnly() ? skus : untiered);
    Set<String> priced = prices.keySet();
    List<String> doubtful =
        untiered.stream().filter(sku -> !priced.contains(Names.key(sku))).toList();
    Map<String, StoredProduct> others = StoredProduct.identify(store, doubtful);
    // The routes compare SKUs without case only in ASCII, so these may have tiers after all.
    stored.putAll(read(store, others.values().stream().map(StoredProduct::sku).toList()));
    List<TierPlan> plans = new ArrayList<>();
    for (Rows<TierItem> rows : units) {
      String key = rows.unit().key();
      StoredProduct other = others.get(key);
      String sku = other == null ? rows.first().sku() : other.sku();
      rows.refuseLookalikes(sku, TierItem::sku);
      if (other == null && !stored.containsKey(key) && !priced.contains(key)) {
        behaviour
            .skips(rows.unit(), false)
            .ifPresentOrElse(rows::skip, () -> rows.fail(Rows.noProduct(sku)));
      } else if (other != null
          && List.of("configurable", "grouped").contains(other.type())
          && behaviour != Behaviour.DELETE) {
        rows.fail(
            RowFault.value(
                "sku",
                sku,
                "is a "
                    + other.type()
                    + " product, which has no price of its own. Give the tiers of its parts."));
      } else if (!rows.open().isEmpty()) {
        plans.add(
            new TierPlan(
                rows,
                sku,
                stored.getOrDefault(key, List.of()),
                behaviour,
                store.schema().sites(),
                prices.get(key)));
      }
    }
    return plans;
  }

  /** Some SKUs' tiers, by {@link Names#key}. */
  public static Map<String, List<TierItem.Tier>> read(StoreReader store, List<String> skus) {
    return new ListRoutes(store)
        .read(ROUTE, skus).stream()
            .collect(
                groupingBy(
                    json -> Names.key(json.path("sku").asText()),
                    HashMap::new,
                    Collectors.mapping(
                        json ->
                            new TierItem.Tier(
                                json.path("website_id").asInt(),
                                json.path("customer_group").asText(),
                                Fields.number(json.path("quantity")),
                                Fields.number(json.path("price")),
                                json.path("price_type").asText().equals("discount")),
                        Collectors.toList())));
  }

  private static List<Write> writes(
      List<TierPlan> plans, Function<TierPlan, List<TierItem.Tier>> tiers) {
    return plans.stream()
        .flatMap(plan -> tiers.apply(plan).stream().map(tier -> new Write(plan, tier)))
        .toList();
  }

  private static void delete(StoreSession store, List<Write> writes) {
    Predicate<Write> free =
        write -> !write.tier().discount() && requireNonNull(write.tier().price()).signum() == 0;
    List<Write> repriced =
        writes.stream()
            .filter(free)
            .map(
                write ->
                    new Write(
                        write.plan(),
                        new TierItem.Tier(
                            write.tier().website(),
                            write.tier().group(),
                            write.tier().quantity(),
                            NEARLY_FREE,
                            false)))
            .toList();
    send(store, ROUTE, repriced);
    send(
        store,
        ROUTE + "-delete",
        Stream.concat(writes.stream().filter(free.negate()), repriced.stream()).toList());
  }

  private static void send(StoreSession store, String route, List<Write> writes) {
    new ListRoutes(store)
        .write(
            route,
            "prices",
            writes,
            write ->
                Wire.object()
                    .put("sku", write.plan().sku)
                    .put("website_id", write.tier().website())
                    .put("customer_group", write.tier().group())
                    .put("quantity", write.tier().quantity())
                    .put("price", write.tier().price())
                    .put("price_type", write.tier().discount() ? "discount" : "fixed"))
        .forEach((write, refusal) -> write.plan().fail(write.tier(), refusal));
  }
}
