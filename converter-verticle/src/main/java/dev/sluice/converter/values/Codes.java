package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.fault.RowFault;

/** Checks the numbers of orders and parcels, which are text like SKUs. */
public final class Codes {
  private static final int LONGEST_ORDER = 50;

  private Codes() {}

  public static String order(Cells row, String column) {
    return read(column, row.required(column), LONGEST_ORDER);
  }

  public static String read(String column, String text, int longest) {
    String code = AttributeValues.within(longest, column, Skus.unmarked(text));
    if (code.chars().anyMatch(c -> c < ' ' || Character.isSurrogate((char) c))) {
      throw RowFault.value(column, code, "holds a line break, an emoji or the like. Remove it.");
    }
    if (Skus.shortened(code)) {
      throw RowFault.value(
          column,
          code,
          "is a long number that a spreadsheet has shortened. Format the column as text, and enter the numbers again.");
    }
    return code;
  }
}
