package dev.sluice.converter.values;

import static java.util.stream.Collectors.toSet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Tells whether a sign or code beside an amount can stand for a currency. */
public final class CurrencySigns {
  /** What people write, and Java's locales do not have. */
  private static final Map<String, Set<String>> INFORMAL =
      Map.of(
          "CNY",
          Set.of("rmb"),
          "CHF",
          Set.of("fr", "sfr"),
          "RON",
          Set.of("lei"),
          "INR",
          Set.of("rs"));

  private static final Map<String, Set<String>> BY_CODE = new ConcurrentHashMap<>();

  private CurrencySigns() {}

  static boolean cents(String sign) {
    return plain(sign).equals("¢");
  }

  public static boolean fits(String sign, String code) {
    String plain = plain(sign);
    if (plain.equalsIgnoreCase(code)) {
      return true;
    }
    Set<String> signs = BY_CODE.computeIfAbsent(code, CurrencySigns::signs);
    if (cents(sign)) {
      return signs.contains("$") || code.equals("EUR");
    }
    // Letters before a sign name the country, as in US$, C$ and JP¥.
    String country = StringUtils.chop(plain);
    return signs.contains(plain)
        || (!country.isEmpty()
            && Strings.CI.startsWith(code, country)
            && signs.contains(StringUtils.right(plain, 1)));
  }

  /** As the countries that use it write it, and as English texts do. */
  private static Set<String> signs(String code) {
    Set<String> signs = new HashSet<>(INFORMAL.getOrDefault(code, Set.of()));
    Set<String> countries =
        Arrays.stream(Locale.getISOCountries())
            .filter(
                country ->
                    code.equals(String.valueOf(Currency.getInstance(new Locale("", country)))))
            .collect(toSet());
    if (!countries.isEmpty()) {
      Stream.concat(
              Stream.of(Locale.ENGLISH),
              Arrays.stream(Locale.getAvailableLocales())
                  .filter(locale -> countries.contains(locale.getCountry())))
          .map(locale -> plain(Currency.getInstance(code).getSymbol(locale)))
          .forEach(signs::add);
      // A column of currencies may also have "US Dollar", "dollars" or 840.
      Currency currency = Currency.getInstance(code);
      String name = plain(currency.getDisplayName(Locale.ENGLISH));
      Stream.of(name, name.substring(name.lastIndexOf(' ') + 1))
          .forEach(word -> signs.addAll(List.of(word, word + "s")));
      signs.add(currency.getNumericCodeAsString());
    }
    return signs;
  }

  private static String plain(String sign) {
    return StringUtils.stripEnd(Normalizer.normalize(sign, Normalizer.Form.NFKC), ".")
        .toLowerCase(Locale.ROOT);
  }
}
