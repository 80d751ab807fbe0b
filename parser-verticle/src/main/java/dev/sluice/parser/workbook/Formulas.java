package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which of a sheet's formulas have a result that can be trusted. */
final class Formulas {
  /** LibreOffice keeps a script's 0 when it only opens and saves a workbook. */
  private static final String REMEDY =
      " Open the workbook in a spreadsheet program, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it, or write values in place of formulas.";

  static final Cell NO_RESULT = Cell.unknown("holds a formula with no result." + REMEDY);
  static final Cell PLACEHOLDER =
      Cell.unknown("holds a formula that was never calculated: its 0 is a placeholder." + REMEDY);
  private static final Pattern ZERO = Pattern.compile("\\s*0(\\.0*)?\\s*");

  private final boolean uncalculated;

  /** The last line of the array formula in each column. Only its first cell says that it is one. */
  private final Map<Integer, Integer> arrays = new TreeMap<>();

  private final BitSet judged = new BitSet();
  private boolean supplied;

  /** Takes whether the workbook asks to be recalculated when it is opened. */
  Formulas(boolean uncalculated) {
    this.uncalculated = uncalculated;
  }

  void addArray(Range range) {
    for (int column = Math.max(0, range.left());
        column <= Math.min(range.right(), Limits.COLUMNS);
        column++) {
      arrays.put(column, range.bottom() > 0 ? range.bottom() : Integer.MAX_VALUE);
    }
  }

  boolean inArray(int line, int column) {
    return !arrays.isEmpty() && arrays.getOrDefault(column, 0) >= line;
  }

  /** What stands in for a formula's cell if its stored value is no result, and otherwise null. */
  @Nullable Cell lacking(int column, String type, @Nullable String value) {
    judged.set(column);
    if (value == null || (value.isEmpty() && (uncalculated || !type.matches("str|inlineStr")))) {
      return NO_RESULT;
    }
    if (uncalculated && !type.equals("b") && ZERO.matcher(value).matches()) {
      return PLACEHOLDER;
    }
    supplied |= uncalculated;
    return null;
  }

  /** A script may leave the other cells of an array formula out of the file. */
  void endRow(SheetRow row) {
    for (Iterator<Map.Entry<Integer, Integer>> open = arrays.entrySet().iterator();
        open.hasNext(); ) {
      Map.Entry<Integer, Integer> array = open.next();
      if (array.getValue() < row.line()) {
        open.remove();
      } else if (!judged.get(array.getKey())) {
        row.set(array.getKey(), NO_RESULT);
      }
    }
    judged.clear();
  }

  /** Whether a result was taken that a script supplied. */
  boolean supplied() {
    return supplied;
  }
}
