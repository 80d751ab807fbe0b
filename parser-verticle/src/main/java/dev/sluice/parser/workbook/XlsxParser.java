package dev.sluice.parser.workbook;

import static java.util.Objects.requireNonNull;

import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipFile;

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
      return zip.getEntry(XlsxBook.MAIN) != null;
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
        SharedTexts texts = new SharedTexts(folder)) {
      SheetTable.emit(new XlsxBook(zip, texts), folder, format, output);
    } catch (XMLStreamException e) {
      throw SafeXml.fault("The workbook", e);
    } catch (NumberFormatException e) {
      throw new ImportFault("The workbook is damaged: " + Causes.of(e) + ". Save it again.");
    }
  }
}
