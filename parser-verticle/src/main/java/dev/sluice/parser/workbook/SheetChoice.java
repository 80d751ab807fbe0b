package dev.sluice.parser.workbook;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Finds the sheet of a workbook that holds the rows. */
final class SheetChoice {
  private SheetChoice() {}

  /** The named sheet, or else the first that has a column that the import expects. */
  static SheetTop of(Book workbook, @Nullable String name, Parser.Output output)
      throws IOException, XMLStreamException {
    List<Book.Sheet> sheets = workbook.sheets();
    if (name != null) {
      int number = NumberUtils.toInt(name);
      Book.Sheet named =
          Names.of(sheets, Book.Sheet::name)
              .find(name)
              .or(
                  () ->
                      number >= 1 && number <= sheets.size()
                          ? Optional.of(sheets.get(number - 1))
                          : Optional.empty())
              .orElseThrow(
                  () ->
                      new ImportFault(
                          "The workbook has no sheet \""
                              + name
                              + "\". Set format.sheet to one of: "
                              + names(sheets)
                              + "."));
      return SheetTop.read(workbook, named, output);
    }
    List<SheetTop> filled = new ArrayList<>();
    for (Book.Sheet sheet : sheets.stream().filter(Book.Sheet::visible).toList()) {
      SheetTop top = SheetTop.read(workbook, sheet, output);
      if (top.filled()) {
        filled.add(top);
      }
    }
    SheetTop chosen =
        Stream.concat(filled.stream().filter(SheetTop::fitting), filled.stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new ImportFault(
                        "The source is empty: no visible sheet has any rows. Check the file, or name a hidden sheet with format.sheet."));
    if (filled.size() > 1) {
      output.warn(
          "Only the sheet \""
              + chosen.sheet().name()
              + "\" was read. The workbook has: "
              + names(filled.stream().map(SheetTop::sheet).toList())
              + ". To read another, set format.sheet.");
    }
    return chosen;
  }

  private static String names(List<Book.Sheet> sheets) {
    return sheets.stream().limit(30).map(Book.Sheet::name).collect(joining(", "));
  }
}
