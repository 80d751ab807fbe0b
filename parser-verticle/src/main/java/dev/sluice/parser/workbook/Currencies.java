package dev.sluice.parser.workbook;

import static java.util.stream.Collectors.joining;

import java.util.Currency;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the currency that a number format names in its literal text. */
final class Currencies {
  private static final String WORDS =
      "[kK]r\\.?|zł|Kč|Ft|[lL]ei|лв\\.?|руб\\.?|р\\.|грн\\.?|S?Fr\\.?|Rs\\.?|Rp|RM|TL|din\\.?|[Ee]uros?|円|元|원";

  private static final Pattern SIGN =
      Pattern.compile(
          "(?<!\\p{L})(?:[A-Z]{0,3}\\p{Sc}|(?:"
              + WORDS
              + "|"
              + Currency.getAvailableCurrencies().stream()
                  .map(Currency::getCurrencyCode)
                  .collect(joining("|"))
              + ")(?!\\p{L}))|\\p{Sc}|^R(?= ?$)");

  private Currencies() {}

  /** Empty if it names none. */
  static String in(String literal) {
    Matcher sign = SIGN.matcher(literal);
    return sign.find() ? sign.group() : "";
  }
}
