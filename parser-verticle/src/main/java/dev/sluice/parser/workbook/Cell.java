package dev.sluice.parser.workbook;

import dev.sluice.shared.text.Names;
import org.apache.poi.ss.util.CellReference;
import org.jspecify.annotations.Nullable;

/**
 * What a cell gives to its row.
 *
 * @param exact whether the text is the stored number
 * @param problem why its value is unknown, as the words that follow the cell's name
 */
record Cell(String text, boolean exact, @Nullable String problem) {
  static final Cell EMPTY = text("");

  static Cell text(String text) {
    return new Cell(text, false, null);
  }

  static Cell number(String text) {
    return new Cell(text, true, null);
  }

  /** It has no text, so that a failed row that is sent again cannot write a wrong value. */
  static Cell unknown(String problem) {
    return new Cell("", false, problem);
  }

  static Cell error(String shown) {
    return new Cell(shown, false, "holds the error " + shown + ". Mend its formula.");
  }

  static String letters(int column) {
    return CellReference.convertNumToColString(column);
  }

  boolean blank() {
    return problem == null && Names.trim(text).isEmpty();
  }
}
