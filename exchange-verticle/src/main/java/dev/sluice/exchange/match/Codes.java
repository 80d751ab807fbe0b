package dev.sluice.exchange.match;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * When two values of an attribute name the same product. A barcode does with or without its leading
 * zeros, and any other code only as it is.
 */
final class Codes {
  private static final int SHORTEST = 8;
  private static final int LONGEST = 14;

  private Codes() {}

  static boolean same(String a, String b) {
    return a.equals(b)
        || (Math.max(a.length(), b.length()) >= SHORTEST
            && checked(a)
            && checked(b)
            && key(a).equals(key(b)));
  }

  /** The same for all values that could be the same as this one. */
  static String key(String value) {
    return checked(value) ? StringUtils.stripStart(value, "0") : value;
  }

  /** The values that are the same as this one. */
  static Stream<String> spellings(String value) {
    return !checked(value)
        ? Stream.of(value)
        : IntStream.rangeClosed(key(value).length(), LONGEST)
            .mapToObj(length -> StringUtils.leftPad(key(value), length, '0'))
            .filter(other -> same(value, other));
  }

  /**
   * Whether its last digit is the check digit of GS1, which leading zeros do not change. Zeros
   * alone are a placeholder.
   */
  private static boolean checked(String value) {
    int sum = 0;
    for (int place = 0; place < value.length(); place++) {
      int digit = value.charAt(value.length() - 1 - place) - '0';
      if (digit < 0 || digit > 9 || place >= LONGEST) {
        return false;
      }
      sum += place % 2 == 0 ? digit : 3 * digit;
    }
    return sum > 0 && sum % 10 == 0;
  }
}
