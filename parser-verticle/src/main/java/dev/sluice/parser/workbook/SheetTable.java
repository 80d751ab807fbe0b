package dev.sluice.parser.workbook;

import dev.sluice.parser.table.Table;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Hands over a sheet as a header and rows. */
final class SheetTable {
  private final Book.Rows reader;
  private final int headerLine;
  private final MergedCells merges;
  private final Parser.Output output;
  private final Table table;
  private final HiddenParts hidden;
  private List<String> header = List.of();

  private SheetTable(
      Book.Rows reader, int headerLine, MergedCells merges, Format format, Parser.Output output) {
    this.reader = reader;
    this.headerLine = headerLine;
    this.merges = merges;
    this.output = output;
    this.table = new Table(output, format, false);
    this.hidden = new HiddenParts(output);
  }

  /** Takes a folder for what grows with the workbook. */
  static void emit(Book workbook, Path folder, Format format, Parser.Output output)
      throws IOException, XMLStreamException {
    SheetTop top = SheetChoice.of(workbook, format.sheet(), output);
    try (MergedCells merges = new MergedCells(folder)) {
      workbook.findMerges(top.sheet(), merges);
      new SheetTable(
              workbook.rows(top.sheet()),
              format.headless() ? 0 : top.headerLine(),
              merges,
              format,
              output)
          .emit(top.sheet());
    }
  }

  private void emit(Book.Sheet sheet) throws IOException, XMLStreamException {
    hidden.sheet(sheet);
    reader.read(
        row -> {
          take(row);
          return true;
        });
    table.finish();
    hidden.endRows();
    if (reader.tookSuppliedResults()) {
      output.warn(
          "The workbook asks to be recalculated, so its formulas' results are those that the program that wrote it supplied. They were taken as they are. If they may be out of date, recalculate it in a spreadsheet program and save it.");
    }
  }

  private void take(SheetRow row) throws IOException {
    // A row with nothing of its own only makes the merged row above it taller.
    if (row.blank()) {
      return;
    }
    if (row.line() > headerLine) {
      merges.fill(row);
      hidden.row(row);
    }
    SourceRow source = row.toSource(header);
    table.add(source);
    if (row.line() == headerLine) {
      if (source.fault() != null) {
        throw new ImportFault("Line " + headerLine + ", the header: " + source.fault());
      }
      header = source.cells();
      hidden.columns(header, reader::hidesColumn);
    }
  }
}
