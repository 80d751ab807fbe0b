package dev.sluice.exchange.order;

import static dev.sluice.shared.item.OrderColumns.BILL_TO;
import static dev.sluice.shared.item.OrderColumns.SHIP_TO;
import static dev.sluice.shared.item.OrderColumns.TOTAL;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.OrderColumns;
import dev.sluice.shared.item.OrderItem;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The order that some rows make together. */
record Order(String number, Map<String, String> values, List<OrderItem.Line> lines) {
  private static final List<String> PLACE = List.of("street", "city", "country_id");
  private static final List<String> PERSON = List.of("firstname", "lastname", "telephone");

  /** Throws a RowFault if the rows contradict each other, or their totals. */
  static Order of(List<OrderItem> rows) {
    Map<String, String> values = new LinkedHashMap<>();
    for (OrderItem row : rows) {
      row.values()
          .forEach(
              (column, value) -> {
                String first = values.putIfAbsent(column, value);
                if (first != null && !first.equals(value)) {
                  throw RowFault.value(
                      column,
                      first,
                      "and "
                          + RowFault.quote(value)
                          + " both stand in the rows of this order. The column is of the whole order: repeat one value, or give it once.");
                }
              });
    }
    Order order =
        new Order(rows.get(0).number(), values, rows.stream().map(OrderItem::line).toList());
    order.lines.forEach(order::check);
    order.checkTotal();
    return order;
  }

  /** Empty where no row has the column. */
  String value(String column) {
    return values.getOrDefault(column, "");
  }

  BigDecimal amount(String column) {
    return new BigDecimal(values.getOrDefault(column, "0"));
  }

  /** Before tax and discount. */
  BigDecimal total(OrderItem.Line line) {
    return requireNonNullElse(line.total(), rounded(line.price().multiply(line.quantity())));
  }

  static BigDecimal tax(OrderItem.Line line) {
    return requireNonNullElse(line.tax(), BigDecimal.ZERO);
  }

  static BigDecimal discount(OrderItem.Line line) {
    return requireNonNullElse(line.discount(), BigDecimal.ZERO);
  }

  /** The order's sums, of amounts that have each gone through a conversion. */
  record Totals(
      BigDecimal items,
      BigDecimal itemTax,
      BigDecimal itemDiscount,
      BigDecimal shipping,
      BigDecimal shippingTax,
      BigDecimal shippingDiscount) {
    BigDecimal tax() {
      return itemTax.add(shippingTax);
    }

    BigDecimal discount() {
      return itemDiscount.add(shippingDiscount);
    }

    BigDecimal grand() {
      return items.add(shipping).add(tax()).subtract(discount());
    }
  }

  Totals totals(UnaryOperator<BigDecimal> converted) {
    Function<Function<OrderItem.Line, BigDecimal>, BigDecimal> sum =
        amount ->
            lines.stream().map(amount).map(converted).reduce(BigDecimal.ZERO, BigDecimal::add);
    return new Totals(
        sum.apply(this::total),
        sum.apply(Order::tax),
        sum.apply(Order::discount),
        converted.apply(amount(OrderColumns.SHIPPING)),
        converted.apply(amount(OrderColumns.SHIPPING_TAX)),
        converted.apply(amount(OrderColumns.SHIPPING_DISCOUNT)));
  }

  BigDecimal grandTotal() {
    return totals(UnaryOperator.identity()).grand();
  }

  /** To cents, or to the smaller coin of the order's currency. */
  BigDecimal rounded(BigDecimal amount) {
    String currency = value(OrderColumns.CURRENCY);
    int places =
        currency.isEmpty()
            ? 2
            : Math.max(2, Currency.getInstance(currency).getDefaultFractionDigits());
    return amount.setScale(places, RoundingMode.HALF_UP);
  }

  private void check(OrderItem.Line line) {
    BigDecimal product = line.price().multiply(line.quantity());
    if (total(line).subtract(product).abs().compareTo(line.leeway()) > 0) {
      throw RowFault.value(
          "row_total",
          Decimals.plain(total(line)),
          "of "
              + line.sku()
              + " is not its qty times its price, which is "
              + Decimals.plain(product)
              + ". Both are before tax and discount.");
    }
    if (discount(line).compareTo(total(line).add(tax(line))) > 0) {
      throw RowFault.value(
          "discount_amount",
          Decimals.plain(discount(line)),
          "is more than " + line.sku() + " costs. Give each row its own share of the discount.");
    }
  }

  private void checkTotal() {
    Totals totals = totals(UnaryOperator.identity());
    if (totals.shippingDiscount().compareTo(totals.shipping().add(totals.shippingTax())) > 0) {
      throw RowFault.value(
          OrderColumns.SHIPPING_DISCOUNT,
          value(OrderColumns.SHIPPING_DISCOUNT),
          "is more than the shipping costs.");
    }
    if (values.containsKey(TOTAL)
        && rounded(amount(TOTAL)).compareTo(rounded(totals.grand())) != 0) {
      throw RowFault.value(
          TOTAL,
          value(TOTAL),
          "disagrees with the rows, which make %s: items %s, shipping %s and tax %s, less a discount of %s. A row may be missing, or the prices may include tax."
              .formatted(
                  Stream.of(
                          totals.grand(),
                          totals.items(),
                          totals.shipping(),
                          totals.tax(),
                          totals.discount())
                      .map(Decimals::plain)
                      .toArray()));
    }
  }

  /** Throws a RowFault unless it has all that a new order needs. */
  void checkWhole() {
    Stream.of(
            Stream.of(OrderColumns.EMAIL, BILL_TO + "firstname", BILL_TO + "lastname"),
            PLACE.stream().map(BILL_TO::concat),
            PLACE.stream().filter(field -> shipsElsewhere()).map(SHIP_TO::concat))
        .flatMap(columns -> columns)
        .filter(column -> value(column).isEmpty())
        .findFirst()
        .ifPresent(
            column -> {
              throw new RowFault(
                  RowFault.Code.BAD_VALUE,
                  column,
                  "a new order needs it, and none of its rows has it.");
            });
  }

  /** Whether the rows say anything of the delivery. */
  boolean delivered() {
    return values.entrySet().stream()
        .anyMatch(value -> value.getKey().startsWith(SHIP_TO) && !value.getValue().equals("0"));
  }

  /**
   * A field of an address. What the shipping address leaves out of a person, or of a whole place,
   * is the billing one's.
   */
  String address(String prefix, String field) {
    boolean inherits = PERSON.contains(field) || !shipsElsewhere();
    return values.getOrDefault(prefix + field, inherits ? value(BILL_TO + field) : "");
  }

  private boolean shipsElsewhere() {
    return Stream.concat(PLACE.stream(), Stream.of("postcode", "region"))
        .anyMatch(field -> values.containsKey(SHIP_TO + field));
  }

  /** Such as "2 × MUG at 9.5, 1 × CUP at 4". */
  static String describe(List<OrderItem.Line> lines) {
    return lines.stream()
        .map(
            line ->
                Decimals.plain(line.quantity())
                    + " × "
                    + line.sku()
                    + " at "
                    + Decimals.plain(line.price()))
        .collect(joining(", "));
  }
}
