package dev.sluice.shared.text;

import java.math.BigDecimal;

/** One spelling for a number. */
public final class Decimals {
  private Decimals() {}

  public static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
