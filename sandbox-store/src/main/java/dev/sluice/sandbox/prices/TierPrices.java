package dev.sluice.sandbox.prices;

import dev.sluice.sandbox.customers.CustomerGroups;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list routes of tier prices. */
public final class TierPrices {
  private record Item(Product product, Tier tier) {}

  private static final String ROW =
      " Row ID: SKU = %SKU, Website ID: %websiteId, Customer Group: %customerGroup, Quantity: %qty.";
  private static final String DUPLICATE =
      "We found a duplicate website, tier price, customer group and quantity: Customer Group = %customerGroup, Website ID = %websiteId, Quantity = %qty.";
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  private final Products products;
  private final CustomerGroups groups;

  public TierPrices(Products products, CustomerGroups groups) {
    this.products = products;
    this.groups = groups;
  }

  public void addTo(Routes routes) {
    Shape prices =
        Shape.arguments()
            .list(
                "prices",
                Shape.of("Catalog", "TierPrice")
                    .text("sku", "price_type", "customer_group")
                    .integer("website_id")
                    .decimal("price", "quantity"));
    routes
        .service("Magento_Catalog::catalog", "Catalog\\Api\\TierPriceStorageInterface")
        .post(
            "products/tier-prices",
            "update",
            prices,
            request -> apply(request, true, items -> items.forEach(TierPrices::put)))
        .put(
            "products/tier-prices",
            "replace",
            prices,
            request -> apply(request, false, TierPrices::replace))
        .post(
            "products/tier-prices-delete",
            "delete",
            prices,
            request -> apply(request, false, items -> items.forEach(TierPrices::delete)))
        .post(
            "products/tier-prices-information",
            "get",
            Shape.arguments().texts("skus"),
            request ->
                PlainPrices.information(
                    request, products, product -> product.get(Tier.HELD).stream().map(this::json)));
  }

  private static void put(Item item) {
    Stream<Tier> others =
        item.product().get(Tier.HELD).stream()
            .filter(tier -> !tier.place().equals(item.tier().place()));
    item.product().put(Tier.HELD, Stream.concat(others, Stream.of(item.tier())).toList());
  }

  private static void replace(List<Item> items) {
    items.forEach(item -> item.product().put(Tier.HELD, List.of()));
    items.forEach(TierPrices::put);
  }

  private static void delete(Item item) {
    item.product()
        .put(
            Tier.HELD,
            item.product().get(Tier.HELD).stream()
                .filter(
                    tier ->
                        !(tier.place().equals(item.tier().place()) && tier.hasPriceOf(item.tier())))
                .toList());
  }

  private JsonArray apply(Request request, boolean adding, Consumer<List<Item>> change) {
    List<JsonObject> sent = Members.objects(request.body(), "prices");
    Map<String, Long> counts =
        sent.stream().collect(Collectors.groupingBy(TierPrices::identity, Collectors.counting()));
    var rejections = new JsonArray();
    var items = new ArrayList<Item>();
    for (JsonObject one : sent) {
      List<JsonObject> faults = faults(one, counts.getOrDefault(identity(one), 0L) > 1);
      faults.forEach(rejections::add);
      if (faults.isEmpty()) {
        Item item = item(one);
        Optional<JsonObject> clash = adding ? clash(item) : Optional.empty();
        clash.ifPresentOrElse(rejections::add, () -> items.add(item));
      }
    }
    change.accept(items);
    return rejections;
  }

  private Item item(JsonObject sent) {
    var tier =
        new Tier(
            Members.integer(sent, "website_id", 0),
            group(sent).orElseThrow(),
            Members.decimal(sent, "quantity").orElseThrow(),
            Members.decimal(sent, "price").orElseThrow(),
            isDiscount(sent));
    return new Item(products.get(sent.getString("sku")), tier);
  }

  private Optional<JsonObject> clash(Item item) {
    return item.product().get(Tier.HELD).stream()
        .filter(item.tier()::overlaps)
        .findFirst()
        .map(old -> rejection(DUPLICATE, json(old).put("sku", item.product().sku())));
  }

  private List<JsonObject> faults(JsonObject sent, boolean twice) {
    var faults = new ArrayList<JsonObject>();
    Optional<Product> product =
        PriceSkus.find(products, Members.text(sent, "sku"))
            .filter(found -> !found.isComposite() || found.type().equals("bundle"));
    if (product.isEmpty()) {
      faults.add(rejection("Invalid attribute SKU = %SKU.", sent));
    }
    if (Members.decimal(sent, "price")
        .filter(
            price -> price.signum() >= 0 && (!isDiscount(sent) || price.compareTo(HUNDRED) <= 0))
        .isEmpty()) {
      faults.add(rejection("Invalid attribute Price = %price.", sent, "price"));
    }
    if (!isDiscount(sent)
        && (!"fixed".equals(sent.getString("price_type"))
            || product.filter(Product::isComposite).isPresent())) {
      faults.add(rejection("Invalid attribute Price Type = %priceType.", sent, "price_type"));
    }
    if (Members.decimal(sent, "quantity")
        .filter(qty -> qty.compareTo(BigDecimal.ONE) >= 0)
        .isEmpty()) {
      faults.add(rejection("Invalid attribute Quantity = %qty.", sent));
    }
    if (StoreView.idsIn(Members.integer(sent, "website_id", 0)).isEmpty()) {
      faults.add(rejection("Invalid attribute Website ID = %websiteId.", sent));
    }
    if (twice) {
      faults.add(rejection(DUPLICATE, sent));
    }
    if (group(sent).isEmpty()) {
      faults.add(rejection("No such entity with Customer Group = %customerGroup.", sent));
    }
    return faults;
  }

  private Optional<Integer> group(JsonObject sent) {
    String name = Members.text(sent, "customer_group");
    return name.equalsIgnoreCase("all groups") ? Optional.of(Tier.ALL_GROUPS) : groups.idOf(name);
  }

  private JsonObject json(Tier tier) {
    return JsonObject.of(
        "price",
        Scalars.json(tier.amount()),
        "price_type",
        tier.discount() ? "discount" : "fixed",
        "website_id",
        tier.websiteId(),
        "customer_group",
        groups.nameOf(tier.groupId()).orElse("all groups"),
        "quantity",
        Scalars.json(tier.qty()));
  }

  private static boolean isDiscount(JsonObject sent) {
    return "discount".equals(sent.getString("price_type"));
  }

  private static String identity(JsonObject sent) {
    return PriceSkus.key(
        Members.pick(sent, "sku", "website_id", "customer_group", "quantity").encode());
  }

  private static JsonObject rejection(String problem, JsonObject sent, String... first) {
    Stream<String> members =
        Stream.concat(
            Arrays.stream(first), Stream.of("sku", "website_id", "customer_group", "quantity"));
    return PlainPrices.rejection(problem + ROW, members.map(sent::getValue).toArray());
  }
}
