package dev.sluice.parser.workbook;

import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** A block of cells, such as {@code B2:C9}. Lines count from 1 and columns from 0. */
record Range(int top, int bottom, int left, int right) {
  static Range of(String reference) {
    String from = StringUtils.substringBefore(reference, ':');
    String to = reference.substring(reference.indexOf(':') + 1);
    return new Range(line(from), line(to), column(from), column(to));
  }

  static int column(String cell) {
    int number = 0;
    for (int i = 0; i < Math.min(cell.length(), 5); i++) {
      char letter = Character.toUpperCase(cell.charAt(i));
      if (letter >= 'A' && letter <= 'Z') {
        number = number * 26 + letter - 'A' + 1;
      }
    }
    return number - 1;
  }

  /** A whole column, as in {@code B:B}, has no line. */
  private static int line(String cell) {
    return NumberUtils.toInt(StringUtils.getDigits(cell));
  }
}
