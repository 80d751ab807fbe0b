package dev.sluice.shared.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes rows of CSV. */
public final class CsvLines {
  private CsvLines() {}

  public static String of(CSVFormat format, List<String> cells) {
    StringBuilder line = new StringBuilder();
    try {
      format.printRecord(line, cells.toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }
}
