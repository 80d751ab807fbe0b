package dev.sluice.parser.xlsx;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * Excel workbooks. The libraries for them hold all of a workbook's texts in memory, and unpack it
 * without bounds, so its XML is read here.
 */
public final class XlsxParser implements Parser {
  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public List<String> aliases() {
    return List.of("excel");
  }

  @Override
  public boolean recognises(Input input) throws IOException {
    if (!Packing.zip(input.head())) {
      return false;
    }
    try (ZipFile zip = Packing.open(input.file())) {
      return zip.getEntry(Workbook.MAIN) != null;
    }
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    if (!recognises(input)) {
      throw new ImportFault(
          "The source is not an XLSX workbook. Leave out sourceDataFormat to have its kind detected.");
    }
    Path folder = requireNonNull(input.file().getParent());
    try (ZipFile zip = Packing.open(input.file());
        SharedTexts texts = new SharedTexts(folder);
        MergedCells merges = new MergedCells(folder)) {
      Workbook workbook = new Workbook(zip, texts);
      SheetTable.emit(workbook, choose(workbook, format.sheet(), output), merges, output);
    } catch (XMLStreamException e) {
      throw SafeXml.fault("The workbook", e);
    } catch (NumberFormatException e) {
      throw new ImportFault("The workbook is damaged: " + Causes.of(e) + ". Save it again.");
    }
  }

  /** The named sheet, or else the first that has a column that the import expects. */
  private static SheetTop choose(Workbook workbook, @Nullable String name, Output output)
      throws IOException, XMLStreamException {
    List<Workbook.Sheet> sheets = workbook.sheets();
    if (name != null) {
      int number = NumberUtils.toInt(name);
      Workbook.Sheet named =
          Names.of(sheets, Workbook.Sheet::name)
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
    for (Workbook.Sheet sheet : sheets.stream().filter(Workbook.Sheet::visible).toList()) {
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

  private static String names(List<Workbook.Sheet> sheets) {
    return sheets.stream().limit(30).map(Workbook.Sheet::name).collect(joining(", "));
  }
}
