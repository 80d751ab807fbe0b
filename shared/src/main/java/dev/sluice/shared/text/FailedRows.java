package dev.sluice.shared.text;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The file of an import's failed rows. A cell that a spreadsheet would take for a formula gets an
 * apostrophe in front, which comes off again when a file with these columns is read.
 */
public final class FailedRows {
  /** What the file adds to the source's columns. */
  public static final List<String> COLUMNS = List.of("_line", "_error");

  /** It adds this one too where the import has a mapping or rules: the import's uuid. */
  public static final String ORIGIN = "_import";

  private static final Pattern FORMULA = Pattern.compile("'*(?:[\\t\\r\\n]|\\s*[=+\\-@＝＋－＠])");

  private FailedRows() {}

  public static boolean added(String column) {
    return COLUMNS.contains(column) || column.equals(ORIGIN);
  }

  public static String guard(String cell) {
    return FORMULA.matcher(cell).lookingAt() ? "'" + cell : cell;
  }

  public static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
