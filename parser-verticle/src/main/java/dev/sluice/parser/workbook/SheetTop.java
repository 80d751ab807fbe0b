package dev.sluice.parser.workbook;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.table.Table;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/**
 * What a sheet's first rows show.
 *
 * @param headerLine 0 if it has no rows
 * @param fitting whether it has a column that the import expects
 */
record SheetTop(Book.Sheet sheet, int headerLine, boolean fitting) {
  private record Scored(int line, long score, boolean faulty) {}

  static SheetTop read(Book workbook, Book.Sheet sheet, Parser.Output output)
      throws IOException, XMLStreamException {
    List<Scored> rows = new ArrayList<>();
    workbook
        .rows(sheet)
        .read(
            row -> {
              if (!row.blank()) {
                SourceRow source = row.toSource(List.of());
                rows.add(
                    new Scored(
                        row.line(), Table.score(source.cells(), output), source.fault() != null));
              }
              return rows.size() <= Table.SEARCHED_ROWS;
            });
    if (rows.isEmpty()) {
      return new SheetTop(sheet, 0, false);
    }
    Scored best = rows.get(Table.headerIndex(rows.stream().mapToLong(Scored::score).toArray()));
    boolean fitting = best.score() > Limits.COLUMNS;
    // A header of formulas with no results has no names to be known by.
    Scored header =
        rows.stream()
            .filter(row -> !fitting && row.faulty() && row.line() < best.line())
            .findFirst()
            .orElse(best);
    return new SheetTop(sheet, header.line(), fitting);
  }

  boolean filled() {
    return headerLine > 0;
  }
}
