package dev.sluice.parser.workbook;

import dev.sluice.shared.extension.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Warns of what is read from a sheet though its author does not see it. */
final class HiddenParts {
  private static final int NAMED = 10;

  private final Parser.Output output;
  private final List<String> firstLines = new ArrayList<>();
  private int rows;

  HiddenParts(Parser.Output output) {
    this.output = output;
  }

  void sheet(Book.Sheet sheet) {
    if (!sheet.visible()) {
      output.warn(
          "The sheet \""
              + sheet.name()
              + "\" is hidden, and was read all the same. To read another, change format.sheet.");
    }
  }

  void columns(List<String> header, IntPredicate hidden) {
    List<String> names =
        IntStream.range(0, header.size())
            .filter(hidden.and(column -> !header.get(column).isBlank()))
            .mapToObj(column -> Cell.letters(column) + " (" + header.get(column).strip() + ")")
            .toList();
    warn(names.size(), "column", "", names);
  }

  void row(SheetRow row) {
    if (row.hidden() && ++rows <= NAMED) {
      firstLines.add(String.valueOf(row.line()));
    }
  }

  void endRows() {
    warn(rows, "row", rows == 1 ? "line " : "lines ", firstLines);
  }

  private void warn(int count, String part, String lead, List<String> names) {
    if (count > 0) {
      output.warn(
          String.format(
              Locale.ROOT,
              "%,d hidden %s read: %s%s%s. Hiding or filtering leaves nothing out. To leave a %s out, delete it, or copy the visible cells to a new sheet.",
              count,
              part + (count == 1 ? " was" : "s were"),
              lead,
              String.join(", ", names.subList(0, Math.min(count, NAMED))),
              count > NAMED ? " and more" : "",
              part));
    }
  }
}
