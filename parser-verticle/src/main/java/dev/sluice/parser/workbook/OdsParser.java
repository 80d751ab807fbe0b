package dev.sluice.parser.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.parser.bytes.Packing;
import dev.sluice.parser.xml.SafeXml;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.IOException;
import java.io.InputStream;
import java.time.format.DateTimeParseException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * OpenDocument spreadsheets. The libraries for them hold a whole workbook in memory, so its XML is
 * read here.
 */
public final class OdsParser implements Parser {
  @Override
  public String name() {
    return "ods";
  }

  @Override
  public boolean recognises(Input input) throws IOException {
    if (!Packing.zip(input.head())) {
      return false;
    }
    try (ZipFile zip = Packing.open(input.file())) {
      ZipArchiveEntry type = zip.getEntry("mimetype");
      if (type == null || zip.getEntry(OdsBook.CONTENT) == null) {
        return false;
      }
      try (InputStream bytes = Packing.read(zip, type, () -> {})) {
        return new String(bytes.readNBytes(100), UTF_8).contains("opendocument.spreadsheet");
      }
    }
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    if (!recognises(input)) {
      throw new ImportFault(
          "The source is not an OpenDocument spreadsheet. Leave out sourceDataFormat to have its kind detected.");
    }
    try (ZipFile zip = Packing.open(input.file())) {
      SheetTable.emit(new OdsBook(zip), requireNonNull(input.file().getParent()), format, output);
    } catch (XMLStreamException e) {
      throw SafeXml.fault("The workbook (if it has a password, save it without)", e);
    } catch (NumberFormatException | DateTimeParseException e) {
      throw new ImportFault("The workbook is damaged: " + Causes.of(e) + ". Save it again.");
    }
  }
}
