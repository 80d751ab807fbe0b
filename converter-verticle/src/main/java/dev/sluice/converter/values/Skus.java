package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Checks SKUs, which are always text. */
public final class Skus {
  private static final int LONGEST = 64;
  private static final Pattern MANGLED = Pattern.compile("\\d[.,]\\d+E\\+\\d{2}");

  private Skus() {}

  public static String read(Cells row) {
    return check("sku", row.required("sku"));
  }

  /**
   * The SKU that a cell means. Exports put an apostrophe before one that a spreadsheet would take
   * for a number.
   */
  public static String unmarked(String text) {
    String sku = Names.trim(text);
    return sku.length() > 1
            && sku.charAt(0) == '\''
            && (Character.isDigit(sku.charAt(1)) || "=+-@".indexOf(sku.charAt(1)) >= 0)
        ? sku.substring(1)
        : sku;
  }

  /** Takes the mark off a row's SKU, before a rule puts something in front of it. */
  public static void unmark(Rule.EditableRow row) {
    if (row.raw("sku").startsWith("'") && !unmarked(row.raw("sku")).startsWith("'")) {
      row.set("sku", unmarked(row.raw("sku")));
      if (row.raw("sku").chars().anyMatch(Character::isLetter)) {
        row.warn(
            "An apostrophe at the start of some SKUs was taken for a spreadsheet's mark of text, and left out.");
      }
    }
  }

  public static String check(String column, String text) {
    String sku = unmarked(text);
    if (sku.isEmpty()) {
      throw new RowFault(RowFault.Code.BAD_VALUE, column, "an entry has no SKU.");
    }
    if (sku.length() > LONGEST) {
      throw RowFault.value(
          column, sku, "is longer than the " + LONGEST + " characters that a SKU may have.");
    }
    if (!StringUtils.isAsciiPrintable(sku)
        && sku.chars().anyMatch(c -> c < ' ' || Character.isSurrogate((char) c))) {
      throw RowFault.value(
          column, sku, "holds a line break, an emoji or the like, which a SKU cannot.");
    }
    if (shortened(sku)) {
      throw RowFault.value(
          column,
          sku,
          "is a long number that a spreadsheet has shortened. Format the column as text, and enter the SKUs again.");
    }
    return sku;
  }

  /** Whether a code is a long number that a spreadsheet has written with an exponent. */
  public static boolean shortened(String code) {
    return code.contains("E+") && MANGLED.matcher(code).matches();
  }
}
