package dev.sluice.parser.xlsx;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.table.Table;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.text.Names;
import java.io.IOException;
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
    try (ZipFile zip = Packing.open(input.file());
        SharedTexts texts = new SharedTexts(requireNonNull(input.file().getParent()))) {
      Workbook workbook = new Workbook(zip, texts);
      Table table = new Table(output, false);
      workbook.read(
          choose(workbook, format.sheet(), output),
          row -> {
            table.add(row);
            return true;
          });
      table.finish();
    } catch (XMLStreamException e) {
      throw SafeXml.fault("The workbook", e);
    } catch (NumberFormatException e) {
      throw new ImportFault("The workbook is damaged: " + Causes.of(e) + ". Save it again.");
    }
  }

  /** The named sheet, or else the first that has a column that the import expects. */
  private static Workbook.Sheet choose(Workbook workbook, @Nullable String name, Output output)
      throws IOException, XMLStreamException {
    List<Workbook.Sheet> sheets = workbook.sheets();
    if (name != null) {
      int number = NumberUtils.toInt(name);
      return Names.of(sheets, Workbook.Sheet::name)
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
    }
    List<Workbook.Sheet> filled = new ArrayList<>();
    List<Workbook.Sheet> fitting = new ArrayList<>();
    for (Workbook.Sheet sheet : sheets.stream().filter(Workbook.Sheet::visible).toList()) {
      List<Long> scores = new ArrayList<>();
      workbook.read(
          sheet,
          row ->
              row.blank()
                  || (scores.add(Table.score(row.cells(), output))
                      && scores.size() <= Table.SEARCHED_ROWS));
      if (!scores.isEmpty()) {
        filled.add(sheet);
      }
      if (scores.stream().anyMatch(score -> score > Limits.COLUMNS)) {
        fitting.add(sheet);
      }
    }
    Workbook.Sheet chosen =
        Stream.concat(fitting.stream(), filled.stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new ImportFault("The source is empty: no sheet has any rows. Check the file."));
    if (filled.size() > 1) {
      output.warn(
          "Only the sheet \""
              + chosen.name()
              + "\" was read. The workbook has: "
              + names(filled)
              + ". To read another, set format.sheet.");
    }
    return chosen;
  }

  private static String names(List<Workbook.Sheet> sheets) {
    return sheets.stream().limit(30).map(Workbook.Sheet::name).collect(joining(", "));
  }
}
