package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Set;

/** PHP's conversions between JSON values, with Magento's words for those that fail. */
public final class Scalars {
  private Scalars() {}

  public static String text(Object value) {
    if (value instanceof JsonObject || value instanceof JsonArray) {
      throw wrongType(value, "string");
    }
    if (value instanceof Boolean flag) {
      return flag ? "1" : "";
    }
    return value instanceof Number
        ? decimal(value).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  public static int integer(Object value) {
    return value instanceof Integer number ? number : numeric(value, "int").intValue();
  }

  public static BigDecimal decimal(Object value) {
    return value instanceof BigDecimal number ? number : numeric(value, "float");
  }

  static boolean flag(Object value) {
    return !Set.of("", "0", "false").contains(text(value));
  }

  /** A number as PHP prints a float, where 10.00 is 10. */
  public static Number json(BigDecimal value) {
    double number = value.doubleValue();
    if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      return value.longValue();
    }
    return number;
  }

  static Refusal wrongType(Object value, String type) {
    Object shown = value instanceof JsonObject || value instanceof JsonArray ? "array" : value;
    return Refusal.bad(
        "The \""
            + shown
            + "\" value's type is invalid. The \""
            + type
            + "\" type was expected. Verify and try again.");
  }

  private static BigDecimal numeric(Object value, String type) {
    try {
      return BigDecimal.valueOf(new BigDecimal(value.toString().strip()).doubleValue());
    } catch (NumberFormatException e) {
      throw wrongType(value, type);
    }
  }
}
