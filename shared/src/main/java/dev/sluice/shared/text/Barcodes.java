package dev.sluice.shared.text;

/** The numbers of GS1: EAN, UPC and GTIN. */
public final class Barcodes {
  public static final int SHORTEST = 8;
  public static final int LONGEST = 14;

  private Barcodes() {}

  /**
   * Whether its last digit is the check digit of GS1, which leading zeros do not change. Zeros
   * alone are a placeholder.
   */
  public static boolean checked(String value) {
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
