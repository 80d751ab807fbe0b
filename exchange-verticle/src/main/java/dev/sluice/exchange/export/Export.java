package dev.sluice.exchange.export;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.group.Groups;
import dev.sluice.exchange.redirect.Rewrite;
import dev.sluice.exchange.redirect.Rewrites;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.columns.ExportColumns;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.CustomerGroupItem;
import dev.sluice.shared.item.RedirectItem;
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
  static final int PAGE = 200;

  private final StoreReader store;

  public Export(StoreReader store) {
    this.store = store;
  }

  public ExportPage page(ExportWanted wanted) {
    List<String> columns = wanted.columns();
    Selection selection = new Selection(store, wanted);
    Selection.Page<Map<String, String>> page =
        switch (wanted.type()) {
          case PRODUCT -> {
            ProductRows rows = new ProductRows(store);
            yield selection
                .products(rows.parts(columns))
                .map(products -> rows.of(products, columns));
          }
          case STOCK ->
              selection.products(Parts.of(Set.of(), Parts.Part.LEVELS)).map(Export::stock);
          case ADVANCED_PRICING ->
              selection.products(Parts.of(Set.of(), Parts.Part.TIERS)).map(this::tiers);
          case CATEGORY -> new CategoryRows(store).page(wanted);
          case ATTRIBUTE -> new AttributeRows(store).page(wanted);
          case CUSTOMER -> selection.customers().map(new CustomerRows(store.schema())::accounts);
          case CUSTOMER_ADDRESS ->
              selection.customers().map(new CustomerRows(store.schema())::addresses);
          case CUSTOMER_GROUP -> new Selection.Page<>(groups(), 0);
          case ORDER -> new SalesRows(store, wanted).orders();
          case SHIPMENT -> new SalesRows(store, wanted).shipments();
          case URL_REWRITE -> redirects(wanted.after());
        };
    return new ExportPage(
        page.items().stream()
            .map(row -> columns.stream().map(column -> row.getOrDefault(column, "")).toList())
            .toList(),
        page.last());
  }

  /** Never with three decimals, which could be read as a thousands group. */
  static String number(BigDecimal number) {
    String text = Decimals.plain(number);
    return number.stripTrailingZeros().scale() == 3 ? text + "0" : text;
  }

  private List<Map<String, String>> groups() {
    Groups groups = new Groups(store);
    List<StoreSchema.Named> taxClasses = groups.taxClasses();
    return groups.all().stream()
        .map(
            group ->
                Map.of(
                    CustomerGroupItem.CODE,
                    group.code(),
                    CustomerGroupItem.TAX_CLASS,
                    Groups.nameOf(taxClasses, group.taxClass())))
        .toList();
  }

  private Selection.Page<Map<String, String>> redirects(int after) {
    List<Rewrite> next = new Rewrites(store).after(after);
    return new Selection.Page<>(
        next.stream()
            .map(
                one ->
                    Map.of(
                        RedirectItem.PATH, one.path(),
                        ExportColumns.VIEW, store.schema().sites().codeOf(one.view()),
                        RedirectItem.TARGET, one.target(),
                        RedirectItem.TYPE, Integer.toString(one.type())))
            .toList(),
        next.isEmpty() ? 0 : next.get(next.size() - 1).id());
  }

  private static List<Map<String, String>> stock(List<StoredProduct> products) {
    return products.stream()
        .filter(product -> !product.composite())
        .flatMap(
            product ->
                new TreeMap<>(product.stock().levels())
                    .values().stream()
                        .map(
                            level ->
                                Map.of(
                                    "source_code",
                                    level.source(),
                                    "sku",
                                    product.sku(),
                                    "status",
                                    level.inStock() ? "1" : "0",
                                    "quantity",
                                    number(level.quantity()))))
        .toList();
  }

  private List<Map<String, String>> tiers(List<StoredProduct> products) {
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
                            Map.of(
                                "sku",
                                product.sku(),
                                "tier_price_website",
                                websites.getOrDefault(tier.website(), ""),
                                "tier_price_customer_group",
                                tier.group().equalsIgnoreCase(TierItem.ALL_GROUPS)
                                    ? TierItem.ALL_GROUPS
                                    : tier.group(),
                                "tier_price_qty",
                                number(tier.quantity()),
                                "tier_price",
                                number(requireNonNull(tier.price())),
                                "tier_price_value_type",
                                tier.discount() ? "Discount" : "Fixed")))
        .toList();
  }
}
