package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Reads amounts of money. One that names another currency than the store's fails its row. */
public final class Prices {
  /** Columns in which suppliers name the currency of a row's prices. */
  public static final List<String> CURRENCY_COLUMNS =
      List.of("currency", "currency_code", "currencyid", "price_currency", "price.currency");

  private final ImportType.Header header;
  private final Optional<String> currencyColumn;

  public Prices(ImportType.Header header) {
    this.header = header;
    // An attribute of that name is the shop's own business.
    this.currencyColumn =
        CURRENCY_COLUMNS.stream()
            .filter(header.columns()::contains)
            .filter(column -> !header.schema().products().attributes().containsKey(column))
            .findFirst();
  }

  /** For the website of the row's store view, or else by default. */
  public BigDecimal read(Amounts kind, Cells row, String column, String text) {
    String view = row.text(SiteNames.VIEW_COLUMN);
    return read(
        kind,
        row,
        column,
        text,
        view.isEmpty()
            ? 0
            : header.schema().sites().views().stream()
                .filter(one -> one.code().equalsIgnoreCase(view))
                .mapToInt(StoreSchema.View::websiteId)
                .findFirst()
                .orElse(0));
  }

  /** Takes a website's id, or 0 for all. */
  public BigDecimal read(Amounts kind, Cells row, String column, String text, int website) {
    BigDecimal amount = kind.read(row, column, text);
    if (row.converted(column)) {
      return amount;
    }
    Numbers.currencySigns(text).forEach(sign -> check(row, column, text, sign, website, false));
    row.formerSigns(column)
        .forEach(sign -> check(row, column, text, sign, website, row.rescaled(column)));
    currencyColumn
        .filter(row::hasValue)
        .map(row::text)
        .ifPresent(sign -> check(row, column, text, sign, website, row.rescaled(column)));
    return amount;
  }

  private void check(
      Cells row, String column, String text, String sign, int website, boolean rescaled) {
    StoreSchema.Sites sites = header.schema().sites();
    String currency =
        sites.websites().stream()
            .filter(site -> site.id() == website && sites.websitePrices())
            .map(StoreSchema.Website::currency)
            .findFirst()
            .orElse(sites.currency());
    if (currency.isEmpty() || CurrencySigns.fits(sign, currency)) {
      return;
    }
    if (!rescaled) {
      throw RowFault.value(
          column,
          text,
          "is in "
              + sign
              + ", but the store's prices are in "
              + currency
              + ". Convert it with the rule convert_currency.");
    }
    row.warn(
        "Some values of "
            + column
            + " are in "
            + sign
            + ", and the store's prices are in "
            + currency
            + ". The rule that multiplies them was taken for the conversion: check that it is one.");
  }
}
