package dev.sluice.converter.pricing;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.GroupNames;
import dev.sluice.converter.values.Numbers;
import dev.sluice.converter.values.Prices;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.converter.values.Skus;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.Strings;

/** Reads a row of tier prices. */
final class TierReader implements ImportType.ItemReader {
  static final String QUANTITY = "tier_price_qty";
  static final String PRICE = "tier_price";
  private static final String WEBSITE = "tier_price_website";
  private static final String GROUP = "tier_price_customer_group";
  private static final String KIND = "tier_price_value_type";
  static final List<String> COLUMNS = List.of(WEBSITE, GROUP, QUANTITY, PRICE, KIND);

  private static final Pattern WITH_CURRENCY = Pattern.compile("([^\\[]*)\\[([^\\]]*)]");
  private static final Names<String> KINDS =
      Names.of(List.of("Fixed", "Discount", "Percent"), kind -> kind);

  private final boolean delete;
  private final boolean hasGroups;
  private final String currency;
  private final SiteNames sites;
  private final Prices prices;
  private final GroupNames groups;
  private final boolean globalPrices;

  TierReader(ImportType.Header header) {
    StoreSchema schema = header.schema();
    delete = header.options().behaviour() == Behaviour.DELETE;
    currency = schema.sites().currency();
    hasGroups = header.find(GROUP).isPresent();
    sites = new SiteNames(schema.sites());
    prices = new Prices(header);
    groups = new GroupNames(header, TierItem.ALL_GROUPS);
    globalPrices = !schema.sites().websitePrices();
  }

  @Override
  public String key(Cells row) {
    return Skus.unmarked(row.text("sku"));
  }

  @Override
  public boolean light() {
    return true;
  }

  @Override
  public TierItem read(Cells row) {
    String sku = Skus.read(row);
    if ((delete ? COLUMNS : List.of(QUANTITY, PRICE)).stream().noneMatch(row::hasValue)) {
      return new TierItem(sku, null);
    }
    int website = website(row);
    if (hasGroups && !row.hasValue(GROUP)) {
      throw new RowFault(
          RowFault.Code.BAD_VALUE,
          GROUP,
          "the cell is empty, and the price could be meant for one group alone. Name the group, or write ALL GROUPS.");
    }
    String group = hasGroups ? groups.read(row, GROUP) : TierItem.ALL_GROUPS;
    BigDecimal quantity = Amounts.QUANTITY.read(row, QUANTITY);
    if (quantity.compareTo(BigDecimal.ONE) < 0) {
      throw RowFault.value(
          QUANTITY,
          row.text(QUANTITY),
          "is less than 1, the least that the store takes for a tier.");
    }
    if (delete) {
      return new TierItem(sku, new TierItem.Tier(website, group, quantity, null, false));
    }
    String price = row.required(PRICE);
    boolean discount =
        row.hasValue(KIND)
            ? !KINDS.require(KIND, row.text(KIND), "a kind of tier price").equals("Fixed")
            : price.endsWith("%");
    if (discount && !Numbers.currencySigns(price).isEmpty()) {
      throw RowFault.value(
          PRICE,
          price,
          "is an amount of money, and its " + KIND + " asks for a percentage. Change one of them.");
    }
    BigDecimal amount =
        discount
            ? Amounts.PERCENT.read(row, PRICE, Strings.CS.removeEnd(price, "%").strip())
            : prices.read(Amounts.PRICE, row, PRICE, price, website);
    if (!discount && amount.signum() == 0) {
      row.warn(
          "Some tier prices are 0, so those quantities cost nothing. To give no tier, leave "
              + QUANTITY
              + " and "
              + PRICE
              + " blank.");
    }
    if (discount && (amount.signum() == 0 || amount.compareTo(BigDecimal.valueOf(100)) > 0)) {
      throw RowFault.value(PRICE, price, "is no discount above 0 and up to 100 percent.");
    }
    return new TierItem(sku, new TierItem.Tier(website, group, quantity, amount, discount));
  }

  private int website(Cells row) {
    String cell = row.text(WEBSITE);
    Matcher bracket = WITH_CURRENCY.matcher(cell);
    String name = bracket.matches() ? bracket.group(1).strip() : cell;
    StoreSchema.Website website =
        name.isEmpty() || Names.fold(name).equals("all websites")
            ? null
            : sites.website(WEBSITE, name);
    String expected = website == null || globalPrices ? currency : website.currency();
    String given = bracket.matches() ? bracket.group(2).strip().toUpperCase(Locale.ROOT) : expected;
    // ALL is the Albanian lek too, but in these files it means all websites.
    if (!given.equals(expected)
        && !given.equals("ALL")
        && Currency.getAvailableCurrencies().stream()
            .anyMatch(real -> real.getCurrencyCode().equals(given))) {
      throw RowFault.value(
          WEBSITE,
          cell,
          "is in "
              + given
              + ", but the store's prices there are in "
              + expected
              + ". Convert the price, and name "
              + expected
              + ".");
    }
    if (website != null && globalPrices) {
      row.warn(
          "Prices are global in this store, so tier prices for one website were taken for all websites, as Magento's own importer does.");
    }
    return website == null || globalPrices ? 0 : website.id();
  }
}
