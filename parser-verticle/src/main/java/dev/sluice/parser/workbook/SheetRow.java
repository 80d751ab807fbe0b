package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.staging.SourceRow;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One row of a sheet. */
final class SheetRow {
  private final int line;
  private final boolean hidden;
  private final List<Cell> cells = new ArrayList<>();
  private long size;

  SheetRow(int line, boolean hidden) {
    this.line = line;
    this.hidden = hidden;
  }

  int line() {
    return line;
  }

  boolean hidden() {
    return hidden;
  }

  boolean blank() {
    for (Cell cell : cells) {
      if (!cell.blank()) {
        return false;
      }
    }
    return true;
  }

  Cell get(int column) {
    return column < cells.size() ? cells.get(column) : Cell.EMPTY;
  }

  void set(int column, Cell cell) {
    Limits.checkColumns(line, column + 1);
    while (cells.size() <= column) {
      cells.add(Cell.EMPTY);
    }
    size += cell.text().length() - cells.set(column, cell).text().length();
    Limits.checkRow(line, size);
  }

  /** Takes the header, for a fault to name its column. */
  SourceRow toSource(List<String> header) {
    List<String> texts = new ArrayList<>(cells.size());
    Set<Integer> exact = new HashSet<>();
    String fault = null;
    for (int column = 0; column < cells.size(); column++) {
      Cell cell = cells.get(column);
      texts.add(cell.text());
      if (cell.exact()) {
        exact.add(column);
      }
      if (fault == null && cell.problem() != null) {
        String name = column < header.size() ? header.get(column).strip() : "";
        fault =
            "the cell "
                + Cell.letters(column)
                + line
                + (name.isEmpty() ? " " : " (" + name + ") ")
                + cell.problem();
      }
    }
    return new SourceRow(line, texts, exact, fault);
  }
}
