package dev.sluice.gateway.export;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.CsvLines;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes an export as CSV. */
public final class CsvFile {
  private CsvFile() {}

  /**
   * Shoppers type their own names, and a spreadsheet would run one that starts like a formula. With
   * {@code guarded} such a cell gets a space in front, which an import of customers takes off.
   */
  public static Stream<String> parts(
      List<String> header, Iterator<List<List<String>>> pages, boolean guarded) {
    return Stream.iterate(
        CsvLines.of(CSVFormat.RFC4180, header),
        Objects::nonNull,
        before -> pages.hasNext() ? lines(pages.next(), guarded) : null);
  }

  private static String lines(List<List<String>> rows, boolean guarded) {
    return rows.stream()
        .map(
            row ->
                guarded
                    ? row.stream().map(cell -> cell.replaceFirst("^(?=[=+@\\t\\r-])", " ")).toList()
                    : row)
        .map(row -> CsvLines.of(CSVFormat.RFC4180, row))
        .collect(joining());
  }
}
