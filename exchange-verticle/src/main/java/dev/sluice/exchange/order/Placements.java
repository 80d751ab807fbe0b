package dev.sluice.exchange.order;

import static dev.sluice.shared.item.OrderColumns.CURRENCY;
import static dev.sluice.shared.item.OrderColumns.RATE;
import static dev.sluice.shared.item.OrderColumns.STATUS;
import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;

/** Looks up what a batch's new orders refer to. */
final class Placements {
  private static final Parts PARTS = Parts.of(Set.of("name", "weight"), Parts.Part.FIELDS);

  private final StoreReader store;
  private final SalesSetup setup;
  private final Consumer<String> warnings;
  private final Map<String, StoredProduct> products;
  private final Map<String, List<Placement.Account>> accounts = new HashMap<>();

  Placements(StoreReader store, List<Order> orders, Consumer<String> warnings) {
    this.store = store;
    this.setup = store.shared(SalesSetup.class, SalesSetup::new);
    this.warnings = warnings;
    List<String> skus =
        orders.stream()
            .flatMap(order -> order.lines().stream())
            .map(OrderItem.Line::sku)
            .distinct()
            .toList();
    products =
        new HashMap<>(
            skus.isEmpty() ? Map.of() : ProductReader.of(store).read(Query.all(skus, PARTS)));
    // Magento's pages expect such an item to have parts, which a row does not tell.
    products.values().removeIf(StoredProduct::composite);
    List<String> emails =
        orders.stream()
            .map(order -> order.value(OrderColumns.EMAIL))
            .filter(email -> !email.isEmpty())
            .distinct()
            .toList();
    ModuleRoutes.current(store)
        .map(module -> module.read("orders/customers", Wire.object(), "emails", emails))
        .orElseGet(
            () ->
                new Search(store::call, "V1/customers/search", "id,email,website_id,group_id")
                    .anyOf("email", emails))
        .forEach(
            json ->
                accounts
                    .computeIfAbsent(
                        Names.key(json.path("email").asText()), first -> new ArrayList<>())
                    .add(
                        new Placement.Account(
                            json.path("id").asInt(),
                            json.path("website_id").asInt(),
                            json.path("group_id").asInt())));
  }

  /** Throws a RowFault if the store has no place for the order. */
  Placement of(Order order) {
    StoreSchema.Sites sites = store.schema().sites();
    StoreSchema.View view = view(order, sites);
    String base = sites.websiteOf(view).currency();
    String currency = StringUtils.defaultIfEmpty(order.value(CURRENCY), base);
    Map<String, String> states = setup.states(store);
    String status = status(order, states);
    Map<Integer, Long> counters =
        setup
            .counters(store)
            .moves(
                order.number(),
                ModuleRoutes.needed(
                    store, "To keep the number, the store's counter has to move on, which needs"));
    Placement placement =
        new Placement(
            view.id(),
            status,
            requireNonNull(states.get(status)),
            currency,
            base,
            sites.currency(),
            rate(order, view, currency, base),
            base.equals(sites.currency()) ? BigDecimal.ONE : globalRate(view, base, sites),
            accounts.getOrDefault(Names.key(order.value(OrderColumns.EMAIL)), List.of()).stream()
                .filter(account -> account.website() == 0 || account.website() == view.websiteId())
                .findFirst()
                .orElse(null),
            products,
            counters);
    counters
        .keySet()
        .forEach(
            id ->
                warnings.accept(
                    "Some numbers are ahead of the checkout's in the store view "
                        + sites.codeOf(id)
                        + ". Its counter moves on past them, and cannot be moved back."));
    if (!order.lines().stream().allMatch(line -> products.containsKey(Names.key(line.sku())))) {
      warnings.accept(
          "Some SKUs are not in the catalogue, or are those of products with variants or parts. Their items stand in the orders as text, with no link to a product.");
    }
    return placement;
  }

  /** By default the one that shoppers of the first website come to. */
  private StoreSchema.View view(Order order, StoreSchema.Sites sites) {
    String code = order.value(OrderColumns.VIEW);
    String wanted = code.isEmpty() ? sites.codeOf(store.schema().outlets().get(0).view()) : code;
    return Names.of(sites.views(), StoreSchema.View::code)
        .require(OrderColumns.VIEW, wanted, "a store view");
  }

  private String status(Order order, Map<String, String> states) {
    String given = StringUtils.defaultIfEmpty(order.value(STATUS), "pending");
    Names<String> known =
        Names.of(states.keySet(), code -> code).with(states.keySet(), Names::column);
    return known
        .find(given)
        .orElseThrow(
            () ->
                RowFault.value(
                    STATUS,
                    given,
                    "is not a status of orders."
                        + known.hint(given)
                        + (ModuleRoutes.current(store).isPresent()
                            ? ""
                            : " " + ModuleRoutes.needed(store, "A shop's own statuses need"))));
  }

  private BigDecimal rate(Order order, StoreSchema.View view, String currency, String base) {
    boolean given = !order.value(RATE).isEmpty();
    if (currency.equals(base)) {
      if (given && order.amount(RATE).compareTo(BigDecimal.ONE) != 0) {
        throw RowFault.value(
            RATE,
            order.value(RATE),
            "cannot be, since the order is in "
                + base
                + ", the store's base currency. Name its currency, or leave the rate out.");
      }
      return BigDecimal.ONE;
    }
    if (given) {
      return order.amount(RATE);
    }
    BigDecimal today =
        setup
            .rate(store, view.code(), currency)
            .orElseThrow(
                () ->
                    RowFault.value(
                        CURRENCY,
                        currency,
                        "is not the store's base currency, "
                            + base
                            + ", and the store has no rate for it. Add the column "
                            + RATE
                            + ", with what 1 "
                            + base
                            + " was in "
                            + currency
                            + "."));
    warnings.accept(
        "Orders in "
            + currency
            + " got their amounts in "
            + base
            + " at the store's rate of today. For the rate of their day, add the column "
            + RATE
            + ".");
    return today;
  }

  /** Reports go by it. A checkout, too, stores 0 where the store has no rate. */
  private BigDecimal globalRate(StoreSchema.View view, String base, StoreSchema.Sites sites) {
    return setup
        .rate(store, view.code(), sites.currency())
        .or(
            () ->
                setup
                    .rate(store, StoreCall.ALL, base)
                    .map(rate -> BigDecimal.ONE.divide(rate, 4, RoundingMode.HALF_UP)))
        .orElse(BigDecimal.ZERO);
  }
}
