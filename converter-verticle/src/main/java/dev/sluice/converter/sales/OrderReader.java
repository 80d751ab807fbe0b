package dev.sluice.converter.sales;

import static dev.sluice.shared.item.OrderColumns.BILL_TO;
import static dev.sluice.shared.item.OrderColumns.CREATED;
import static dev.sluice.shared.item.OrderColumns.CURRENCY;
import static dev.sluice.shared.item.OrderColumns.EMAIL;
import static dev.sluice.shared.item.OrderColumns.METHOD;
import static dev.sluice.shared.item.OrderColumns.METHOD_TITLE;
import static dev.sluice.shared.item.OrderColumns.NUMBER;
import static dev.sluice.shared.item.OrderColumns.PAYMENT;
import static dev.sluice.shared.item.OrderColumns.RATE;
import static dev.sluice.shared.item.OrderColumns.SHIPPING_DISCOUNT;
import static dev.sluice.shared.item.OrderColumns.SHIP_TO;
import static dev.sluice.shared.item.OrderColumns.STATUS;
import static dev.sluice.shared.item.OrderColumns.VIEW;

import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Codes;
import dev.sluice.converter.values.CurrencySigns;
import dev.sluice.converter.values.Emails;
import dev.sluice.converter.values.Numbers;
import dev.sluice.converter.values.Places;
import dev.sluice.converter.values.SiteNames;
import dev.sluice.converter.values.Skus;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row of an order. Whether its rows make a whole order is told where they meet. */
final class OrderReader implements ImportType.ItemReader {
  private static final int LONGEST = 255;

  /** The order keeps the customer's name, its e-mail address and its methods in shorter columns. */
  private static final int SHORTER = 120;

  /** How other shops, and Magento's own pages, spell a status. */
  private static final Map<String, String> STATUSES =
      Map.of(
          "cancelled",
          "canceled",
          "on_hold",
          "holded",
          "completed",
          "complete",
          "new",
          "pending",
          "refunded",
          "closed");

  private final ImportType.Header header;
  private final SiteNames sites;
  private final Places places;
  private final AttributeValues times;

  OrderReader(ImportType.Header header) {
    this.header = header;
    this.sites = new SiteNames(header.schema().sites());
    this.places = new Places(header.schema());
    this.times = new AttributeValues(header, header.schema().sites()::zone);
  }

  @Override
  public String key(Cells row) {
    return Skus.unmarked(row.text(NUMBER));
  }

  @Override
  public boolean light() {
    return header.options().channel().allowsModule() && header.schema().module().current();
  }

  @Override
  public OrderItem read(Cells row) {
    String number = Codes.order(row, NUMBER);
    Map<String, String> values = new LinkedHashMap<>();
    BiConsumer<String, Supplier<String>> take =
        (column, value) -> {
          if (row.hasValue(column)) {
            values.put(column, value.get());
          }
        };
    take.accept(CREATED, () -> created(row));
    take.accept(STATUS, () -> status(row.text(STATUS)));
    take.accept(VIEW, () -> sites.view(VIEW, row.text(VIEW)).code());
    take.accept(CURRENCY, () -> currency(row.text(CURRENCY)));
    take.accept(RATE, () -> Decimals.plain(positive(Amounts.SALE, row, RATE)));
    take.accept(EMAIL, () -> Emails.read(row, EMAIL, SHORTER));
    take.accept(PAYMENT, () -> text(row, PAYMENT, SHORTER));
    take.accept(METHOD_TITLE, () -> text(row, METHOD_TITLE, LONGEST));
    if (row.hasValue(METHOD)) {
      // Magento's pages fail on a method that is not a carrier's code and a method's.
      String method = text(row, METHOD, SHORTER);
      values.putIfAbsent(method.indexOf('_') > 0 ? METHOD : METHOD_TITLE, method);
    }
    String currency = values.getOrDefault(CURRENCY, "");
    OrderColumns.AMOUNTS.forEach(
        column -> take.accept(column, () -> Decimals.plain(amount(row, column, currency))));
    address(row, BILL_TO, values);
    address(row, SHIP_TO, values);
    Function<String, @Nullable BigDecimal> optional =
        column -> row.hasValue(column) ? amount(row, column, currency) : null;
    return new OrderItem(
        number,
        values,
        new OrderItem.Line(
            sku(row),
            row.hasValue("name") ? text(row, "name", LONGEST) : null,
            quantity(row),
            amount(row, "price", currency),
            optional.apply("row_total"),
            optional.apply("tax_amount"),
            optional.apply("discount_amount")));
  }

  /** That of a bundle, or of a product with options, is joined from several and can be long. */
  static String sku(Cells row) {
    return Codes.read("sku", row.required("sku"), LONGEST);
  }

  static BigDecimal quantity(Cells row) {
    return positive(Amounts.QUANTITY, row, "qty");
  }

  private static BigDecimal positive(Amounts kind, Cells row, String column) {
    BigDecimal number = kind.read(row, column);
    if (number.signum() <= 0) {
      throw RowFault.value(column, row.text(column), "must be more than 0.");
    }
    return number;
  }

  /** Files write a discount with a minus and without. */
  private BigDecimal amount(Cells row, String column, String currency) {
    boolean discount = column.equals("discount_amount") || column.equals(SHIPPING_DISCOUNT);
    BigDecimal amount =
        discount ? Amounts.QUANTITY.read(row, column).abs() : Amounts.SALE.read(row, column);
    List<String> signs =
        Stream.concat(
                Numbers.currencySigns(row.text(column)).stream(), row.formerSigns(column).stream())
            .toList();
    // A further item's row may leave the currency to the order's first.
    boolean known = !currency.isEmpty() || row.hasValue(BILL_TO + "street");
    if (!signs.isEmpty() && known && !row.converted(column)) {
      String meant = currency.isEmpty() ? baseCurrency(row) : currency;
      signs.stream()
          .filter(sign -> !CurrencySigns.fits(sign, meant))
          .findFirst()
          .ifPresent(
              sign -> {
                throw RowFault.value(
                    column,
                    row.text(column),
                    "is in "
                        + sign
                        + ", but the order is in "
                        + meant
                        + ". Name its currency in the column currency.");
              });
    }
    return amount;
  }

  private String baseCurrency(Cells row) {
    StoreSchema.Sites all = header.schema().sites();
    return row.hasValue(VIEW)
        ? all.websiteOf(sites.view(VIEW, row.text(VIEW))).currency()
        : all.currency();
  }

  /** A bare day starts in the admin panel's zone, which would else show the day before. */
  private String created(Cells row) {
    String utc = times.moment(row, CREATED, row.text(CREATED));
    Instant time = Instant.parse(utc.replace(' ', 'T') + "Z");
    if (!time.isAfter(Instant.EPOCH) || time.isAfter(Instant.now().plus(Duration.ofDays(1)))) {
      throw RowFault.value(
          CREATED,
          row.text(CREATED),
          "was read as "
              + utc
              + ", which is in the future or before 1970. Correct it, or set format.dateFormat.");
    }
    return utc;
  }

  private static String status(String cell) {
    String code = Names.column(cell);
    return STATUSES.getOrDefault(code, code);
  }

  private static String currency(String cell) {
    try {
      return Currency.getInstance(cell.toUpperCase(Locale.ROOT)).getCurrencyCode();
    } catch (IllegalArgumentException unknown) {
      throw RowFault.value(CURRENCY, cell, "is not the code of a currency, such as USD or EUR.");
    }
  }

  /** A region that the store does not list stays as text, since the order was delivered there. */
  private void address(Cells row, String prefix, Map<String, String> values) {
    for (String field : OrderColumns.ADDRESS) {
      String column = prefix + field;
      if (row.hasValue(column)) {
        String text = text(row, column, field.endsWith("name") ? SHORTER : LONGEST);
        values.put(column, field.equals("street") ? OrderColumns.street(text.lines()) : text);
      }
    }
    if (row.hasValue(prefix + "country_id")) {
      StoreSchema.Country country = places.country(row, prefix + "country_id");
      values.put(prefix + "country_id", country.code());
      values.computeIfPresent(
          prefix + "region",
          (column, name) ->
              Places.regions(country).find(name).map(StoreSchema.Region::name).orElse(name));
    }
  }

  private static String text(Cells row, String column, int longest) {
    String text = OrderColumns.storable(row.text(column));
    if (!text.equals(row.text(column))) {
      row.warn("Emoji in " + column + " were left out, since most stores cannot keep them.");
    }
    return AttributeValues.within(longest, column, text);
  }
}
