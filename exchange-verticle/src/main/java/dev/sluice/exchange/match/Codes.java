package dev.sluice.exchange.match;

import dev.sluice.shared.text.Barcodes;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * When two values of an attribute name the same product. A barcode does with or without its leading
 * zeros, and any other code only as it is.
 */
final class Codes {

  private Codes() {}

  static boolean same(String a, String b) {
    return a.equals(b)
        || (Math.max(a.length(), b.length()) >= Barcodes.SHORTEST
            && Barcodes.checked(a)
            && Barcodes.checked(b)
            && key(a).equals(key(b)));
  }

  /** The same for all values that could be the same as this one. */
  static String key(String value) {
    return Barcodes.checked(value) ? StringUtils.stripStart(value, "0") : value;
  }

  /** The values that are the same as this one. */
  static Stream<String> spellings(String value) {
    return !Barcodes.checked(value)
        ? Stream.of(value)
        : IntStream.rangeClosed(key(value).length(), Barcodes.LONGEST)
            .mapToObj(length -> StringUtils.leftPad(key(value), length, '0'))
            .filter(other -> same(value, other));
  }
}
