package dev.sluice.converter.values;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads numbers as people write them: grouped, with a decimal comma, with a currency sign. */
public final class Numbers {
  private static final int LONGEST = 60;
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|"
          + Currency.getAvailableCurrencies().stream()
              .map(Currency::getCurrencyCode)
              .sorted()
              .collect(joining("|"))
          + "|(?i:eur|euro|usd|gbp|chf|kr\\.?|zł|kč|ft|lei|s?fr\\.?|rs\\.?))";
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?<before>[-+]?) ?(?:(?<lead>"
              + CURRENCY
              + ") ?)?(?<after>[-+]?)(?<digits>[\\d.,' ]*?\\d[.,]?)(?:(?<=[.,])--?)?(?<exponent>[eE][-+]?\\d{1,2})?(?: ?(?<trail>"
              + CURRENCY
              + "))?");
  private static final Pattern WITH_POINT = shape("\\.", ",");
  private static final Pattern WITH_COMMA = shape(",", "\\.");

  private Numbers() {}

  /** Digits, perhaps grouped in threes or the Indian way, and then perhaps a fraction. */
  private static Pattern shape(String decimal, String group) {
    return Pattern.compile(
        "(?<whole>\\d*|[1-9]\\d{0,2}(?<group>["
            + group
            + "' ])\\d{3}(?:\\k<group>\\d{3})*|[1-9]\\d?(?:"
            + group
            + "\\d{2})+"
            + group
            + "\\d{3})(?:"
            + decimal
            + "(?<fraction>\\d*))?");
  }

  /**
   * For digits with at most a point between them, as most numbers are: how many follow it. Else -1.
   */
  static int plainDecimals(String text) {
    int point = text.indexOf('.');
    for (int i = 0; i < text.length(); i++) {
      if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
        return -1;
      }
    }
    if (text.isEmpty() || text.length() > LONGEST || text.endsWith(".")) {
      return -1;
    }
    return point < 0 ? 0 : text.length() - point - 1;
  }

  /** The number under each convention that allows the text. None if it is no number. */
  public static Map<Convention, BigDecimal> readings(String text) {
    Map<Convention, BigDecimal> readings = new EnumMap<>(Convention.class);
    String plain = plain(text);
    boolean bracketed = plain.startsWith("(") && plain.endsWith(")");
    Matcher amount = amount(plain);
    if (plain.length() > LONGEST || !amount.matches()) {
      return readings;
    }
    String signs = (bracketed ? "-" : "") + amount.group("before") + amount.group("after");
    if (signs.length() > 1) {
      return readings;
    }
    for (Convention convention : List.of(Convention.DECIMAL_POINT, Convention.DECIMAL_COMMA)) {
      Matcher shape =
          (convention == Convention.DECIMAL_POINT ? WITH_POINT : WITH_COMMA)
              .matcher(amount.group("digits"));
      if (shape.matches()
          && (amount.group("exponent") == null
              || StringUtils.getDigits(shape.group("whole")).equals(shape.group("whole")))) {
        readings.put(
            convention,
            new BigDecimal(
                signs
                    + "0"
                    + StringUtils.getDigits(shape.group("whole"))
                    + "."
                    + requireNonNullElse(shape.group("fraction"), "")
                    + requireNonNullElse(amount.group("exponent"), "")));
      }
    }
    if (currencySigns(amount).stream().anyMatch(CurrencySigns::cents)) {
      // People write 0.99¢ for 99 cents, so only whole cents are sure.
      readings.values().removeIf(cents -> cents.stripTrailingZeros().scale() > 0);
      readings.replaceAll((convention, cents) -> cents.movePointLeft(2));
    }
    return readings;
  }

  public static boolean inCents(String text) {
    return currencySigns(text).stream().anyMatch(CurrencySigns::cents);
  }

  /** The currency signs or codes that stand before and after a number. */
  public static List<String> currencySigns(String text) {
    if (plainDecimals(text) >= 0 || text.length() > LONGEST) {
      return List.of();
    }
    Matcher amount = amount(plain(text));
    return amount.matches() ? currencySigns(amount) : List.of();
  }

  private static List<String> currencySigns(Matcher amount) {
    return Stream.of("lead", "trail").map(amount::group).filter(Objects::nonNull).toList();
  }

  private static String plain(String text) {
    return StringUtils.replaceChars(Names.trim(text), "\u00a0\u202f\u2009’−–", "   '--");
  }

  private static Matcher amount(String plain) {
    return AMOUNT.matcher(
        plain.startsWith("(") && plain.endsWith(")")
            ? plain.substring(1, plain.length() - 1)
            : plain);
  }
}
