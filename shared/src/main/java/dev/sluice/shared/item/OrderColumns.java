package dev.sluice.shared.item;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.stream.Stream;

/** The columns of a file of orders. */
public final class OrderColumns {
  public static final String NUMBER = "increment_id";
  public static final String CREATED = "created_at";
  public static final String STATUS = "status";
  public static final String VIEW = "store_view_code";
  public static final String CURRENCY = "currency";
  public static final String RATE = "exchange_rate";
  public static final String EMAIL = "customer_email";
  public static final String PAYMENT = "payment_method";
  public static final String METHOD = "shipping_method";
  public static final String METHOD_TITLE = "shipping_description";
  public static final String SHIPPING = "shipping_amount";
  public static final String SHIPPING_TAX = "shipping_tax_amount";
  public static final String SHIPPING_DISCOUNT = "shipping_discount_amount";
  public static final String TOTAL = "grand_total";
  public static final String BILL_TO = "billing_";
  public static final String SHIP_TO = "shipping_";

  public static final List<String> AMOUNTS =
      List.of(SHIPPING, SHIPPING_TAX, SHIPPING_DISCOUNT, TOTAL);

  /** Each stands after {@link #BILL_TO} and {@link #SHIP_TO}. */
  public static final List<String> ADDRESS =
      List.of(
          "firstname",
          "lastname",
          "company",
          "street",
          "city",
          "postcode",
          "region",
          "country_id",
          "telephone");

  private static final List<String> OF_ORDER =
      Stream.of(
              Stream.of(
                  NUMBER,
                  CREATED,
                  STATUS,
                  VIEW,
                  CURRENCY,
                  RATE,
                  EMAIL,
                  PAYMENT,
                  METHOD,
                  METHOD_TITLE),
              AMOUNTS.stream(),
              ADDRESS.stream().map(BILL_TO::concat),
              ADDRESS.stream().map(SHIP_TO::concat))
          .flatMap(columns -> columns)
          .toList();

  public static final List<String> ALL =
      Stream.concat(
              OF_ORDER.stream(),
              Stream.of(
                  "sku", "name", "qty", "price", "row_total", "tax_amount", "discount_amount"))
          .toList();

  private OrderColumns() {}

  /** Most stores' databases turn an emoji into question marks, and an order cannot be mended. */
  public static String storable(String text) {
    return Names.trim(text.replaceAll("[\\x{10000}-\\x{10ffff}\\x{fe0f}\\x00]", ""));
  }

  public static String street(Stream<String> lines) {
    return lines.map(OrderColumns::storable).filter(line -> !line.isEmpty()).collect(joining("\n"));
  }
}
