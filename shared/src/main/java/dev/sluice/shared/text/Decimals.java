package dev.sluice.shared.text;

import java.math.BigDecimal;
import java.util.Optional;

/** One spelling for a number. */
public final class Decimals {
  private Decimals() {}

  public static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Empty unless the text is a plain number that is not negative. */
  public static Optional<BigDecimal> amount(String text) {
    return text.matches("\\d{1,15}(\\.\\d{1,15})?")
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }
}
