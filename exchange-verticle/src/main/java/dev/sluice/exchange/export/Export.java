package dev.sluice.exchange.export;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.ExportPage;
import dev.sluice.shared.stores.ExportWanted;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Reads a store's data as the rows that import it. A value that a file cannot spell without doubt
 * is left blank, since a blank cell keeps what the store has.
 */
public final class Export {
  private static final int PAGE = 200;

  private final StoreReader store;

  public Export(StoreReader store) {
    this.store = store;
  }

  public ExportPage page(ExportWanted wanted) {
    Parts parts =
        switch (wanted.type()) {
          case PRODUCT -> Parts.everything(store.schema().sites());
          case STOCK -> Parts.of(Set.of(), Parts.Part.LEVELS);
          case ADVANCED_PRICING -> Parts.of(Set.of(), Parts.Part.TIERS);
        };
    List<StoredProduct> products =
        ProductReader.of(store).after(wanted.afterProduct(), PAGE, parts);
    int last = products.isEmpty() ? 0 : products.get(products.size() - 1).id();
    return switch (wanted.type()) {
      case PRODUCT -> new ProductRows(store).page(products, last);
      case STOCK ->
          new ExportPage(
              List.of("source_code", "sku", "status", "quantity"), stock(products), last);
      case ADVANCED_PRICING ->
          new ExportPage(
              List.of(
                  "sku",
                  "tier_price_website",
                  "tier_price_customer_group",
                  "tier_price_qty",
                  "tier_price",
                  "tier_price_value_type"),
              tiers(products),
              last);
    };
  }

  /** Never with three decimals, which could be read as a thousands group. */
  static String number(BigDecimal number) {
    String text = Decimals.plain(number);
    return number.stripTrailingZeros().scale() == 3 ? text + "0" : text;
  }

  private static List<List<String>> stock(List<StoredProduct> products) {
    return products.stream()
        .filter(product -> !product.composite())
        .flatMap(
            product ->
                new TreeMap<>(product.stock().levels())
                    .values().stream()
                        .map(
                            level ->
                                List.of(
                                    level.source(),
                                    product.sku(),
                                    level.inStock() ? "1" : "0",
                                    number(level.quantity()))))
        .toList();
  }

  private List<List<String>> tiers(List<StoredProduct> products) {
    StoreSchema.Sites sites = store.schema().sites();
    Map<Integer, String> websites =
        new HashMap<>(Map.of(0, "All Websites [" + sites.currency() + "]"));
    // Where prices are global, a tier of one website has no effect, and would import as one for
    // all.
    sites.websites().stream()
        .filter(site -> sites.websitePrices())
        .forEach(site -> websites.put(site.id(), site.code()));

    return products.stream()
        .flatMap(
            product ->
                product.tiers().listed().stream()
                    .filter(tier -> websites.containsKey(tier.website()))
                    .map(
                        tier ->
                            List.of(
                                product.sku(),
                                websites.getOrDefault(tier.website(), ""),
                                tier.group().equalsIgnoreCase(TierItem.ALL_GROUPS)
                                    ? TierItem.ALL_GROUPS
                                    : tier.group(),
                                number(tier.quantity()),
                                number(requireNonNull(tier.price())),
                                tier.discount() ? "Discount" : "Fixed")))
        .toList();
  }
}
