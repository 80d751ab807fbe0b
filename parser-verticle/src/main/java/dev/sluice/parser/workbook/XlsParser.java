package dev.sluice.parser.workbook;

import static java.util.Objects.requireNonNull;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import javax.xml.stream.XMLStreamException;

/** Workbooks of Excel 97 to 2003. */
public final class XlsParser implements Parser {
  private static final String SIGNATURE = "\u00d0\u00cf\u0011\u00e0";

  /** The library holds all of a workbook's texts in memory. */
  private static final long MOST_BYTES = 64L << 20;

  @Override
  public String name() {
    return "xls";
  }

  @Override
  public boolean recognises(Input input) throws IOException {
    return new String(
            input.head(),
            0,
            Math.min(input.head().length, SIGNATURE.length()),
            StandardCharsets.ISO_8859_1)
        .equals(SIGNATURE);
  }

  @Override
  public void parse(Input input, Format format, Output output) throws IOException {
    if (!recognises(input)) {
      throw new ImportFault(
          "The source is not an XLS workbook, whatever its name says. Leave out sourceDataFormat to have its kind detected.");
    }
    if (Files.size(input.file()) > MOST_BYTES) {
      throw new ImportFault(
          "The workbook is larger than the limit of "
              + (MOST_BYTES >> 20)
              + " MiB for .xls. Save it as .xlsx or CSV.");
    }
    try (org.apache.poi.poifs.filesystem.POIFSFileSystem file =
        new org.apache.poi.poifs.filesystem.POIFSFileSystem(input.file().toFile(), true)) {
      SheetTable.emit(
          new XlsBook(file.getRoot()), requireNonNull(input.file().getParent()), format, output);
    } catch (XMLStreamException e) {
      throw new IllegalStateException("An .xls holds no XML", e);
    } catch (IndexOutOfBoundsException
        | IllegalArgumentException
        | org.apache.poi.util.RecordFormatException e) {
      throw new IOException(e);
    }
  }
}
