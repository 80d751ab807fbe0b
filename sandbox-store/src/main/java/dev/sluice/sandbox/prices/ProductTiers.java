package dev.sluice.sandbox.prices;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Save;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tier prices as a product carries them. While prices are global, it hides a website's tiers. */
public final class ProductTiers implements Part {
  public static final int ALL_GROUPS = Tier.ALL_GROUPS;

  private final Attribute price;

  public ProductTiers(Attributes attributes) {
    price = attributes.get("price");
  }

  @Override
  public void declare(Shape product, Shape extension) {
    product.list(
        "tier_prices",
        Shape.of("Catalog", "ProductTierPrice")
            .integer("customer_group_id")
            .decimal("qty", "value")
            .object(
                "extension_attributes",
                Shape.of("Catalog", "ProductTierPriceExtension")
                    .decimal("percentage_value")
                    .integer("website_id")));
  }

  @Override
  public void save(Save save) {
    if (Members.has(save.sent(), "tier_prices")) {
      List<Tier> tiers =
          Members.objects(save.sent(), "tier_prices").stream().map(ProductTiers::tier).toList();
      if (tiers.stream().map(Tier::place).distinct().count() < tiers.size()) {
        throw Refusal.bad("We found a duplicate website, tier price, customer group and quantity.");
      }
      Stream<Tier> hidden =
          save.draft().get(Tier.HELD).stream()
              .filter(
                  old ->
                      !isShown(old, save.storeId())
                          && tiers.stream().noneMatch(tier -> tier.place().equals(old.place())));
      save.draft().put(Tier.HELD, Stream.concat(hidden, tiers.stream()).toList());
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    Stream<Tier> tiers = product.get(Tier.HELD).stream().filter(tier -> isShown(tier, storeId));
    json.put(
        "tier_prices",
        Members.array(
            tiers
                .sorted(Comparator.comparing(Tier::qty))
                .map(tier -> json(tier, product, storeId))));
  }

  /** Removes just that tier, whatever its price. */
  public static void remove(Product product, int websiteId, int groupId, BigDecimal qty) {
    String place = new Tier(websiteId, groupId, qty, BigDecimal.ZERO, false).place();
    product.put(
        Tier.HELD,
        product.get(Tier.HELD).stream().filter(tier -> !tier.place().equals(place)).toList());
  }

  private boolean isShown(Tier tier, int storeId) {
    return tier.websiteId() == 0
        || (!price.isGlobal()
            && (storeId == 0 || tier.websiteId() == StoreView.websiteOf(storeId)));
  }

  private static Tier tier(JsonObject sent) {
    Optional<BigDecimal> percentage = Members.decimal(Part.extension(sent), "percentage_value");
    BigDecimal amount = percentage.or(() -> Members.decimal(sent, "value")).orElse(BigDecimal.ZERO);
    return new Tier(
        Members.integer(Part.extension(sent), "website_id", 0),
        Members.integer(sent, "customer_group_id", Tier.ALL_GROUPS),
        Members.decimal(sent, "qty").orElse(BigDecimal.ONE),
        amount,
        percentage.isPresent());
  }

  private static JsonObject json(Tier tier, Product product, int storeId) {
    var extension = JsonObject.of("website_id", tier.websiteId());
    BigDecimal value = tier.amount();
    if (tier.discount()) {
      extension.put("percentage_value", Scalars.json(tier.amount()));
      var price = new BigDecimal(requireNonNullElse(product.values().get("price", storeId), "0"));
      value = price.subtract(price.multiply(tier.amount()).movePointLeft(2));
    }
    return JsonObject.of(
        "customer_group_id",
        tier.groupId(),
        "qty",
        Scalars.json(tier.qty()),
        "value",
        Scalars.json(value),
        "extension_attributes",
        extension);
  }
}
