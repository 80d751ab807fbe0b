package dev.sluice.exchange.rest;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The list route of an attribute that holds a price. */
public enum PriceRoute {
  PRICE("V1/products/base-prices", "price"),
  SPECIAL_PRICE("V1/products/special-price", "price"),
  COST("V1/products/cost", "cost");

  /** The attributes that have such a route. */
  public static final Set<String> CODES =
      Arrays.stream(values()).map(PriceRoute::code).collect(Collectors.toUnmodifiableSet());

  private final String path;
  private final String field;
  private final String code = name().toLowerCase(Locale.ROOT);

  PriceRoute(String path, String field) {
    this.path = path;
    this.field = field;
  }

  public String code() {
    return code;
  }

  public String path() {
    return path;
  }

  /** What the route calls the value. */
  public String field() {
    return field;
  }
}
