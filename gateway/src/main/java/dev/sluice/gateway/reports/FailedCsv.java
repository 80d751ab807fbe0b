package dev.sluice.gateway.reports;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.ledger.RowLists;
import dev.sluice.shared.applying.WholeUnits;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.text.CsvLines;
import dev.sluice.shared.text.FailedRows;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** An import's failed rows as they came, in a file that imports again. */
public final class FailedCsv {
  private static final int PAGE = 500;

  private final RowLists rows;
  private final long importId;
  private final boolean wholeUnits;
  private final boolean grouped;
  private final List<String> header;
  private final List<String> origin;
  private final Secrets secrets;
  private final CSVFormat csv;
  private final String escape;

  public FailedCsv(Ledger ledger, long importId) {
    ImportRequest request = ledger.imports().request(importId);
    this.rows = ledger.rows();
    ImportStatus status = ledger.statuses().withId(importId);
    this.origin = request.converts() ? List.of(status.uuid()) : List.of();
    this.importId = importId;
    this.wholeUnits = WholeUnits.neededBy(request.options().withType(status.entityType()));
    this.grouped = request.options().supplied().variants() != null;
    this.header = rows.header(importId);
    this.secrets = Secrets.of(header, request);
    Format format = request.format();
    this.csv =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(requireNonNullElse(format.delimiter(), ','))
            .setQuote(requireNonNullElse(format.enclosure(), '"'))
            .get();
    this.escape =
        format.escape() == null || format.escape().equals(csv.getQuoteCharacter())
            ? ""
            : format.escape().toString();
  }

  public Stream<String> parts() {
    // Without the mark, Excel reads UTF-8 as a code page.
    String first =
        (rows.failedBeyondAscii(importId) ? "\ufeff" : "")
            + line(
                Stream.of(
                        kept(header),
                        FailedRows.COLUMNS.stream(),
                        origin.stream().map(uuid -> FailedRows.ORIGIN))
                    .flatMap(part -> part));
    return Stream.concat(
        Stream.of(first),
        Stream.iterate(
                page(0), page -> !page.isEmpty(), page -> page(page.get(page.size() - 1).number()))
            .map(page -> page.stream().map(this::line).collect(joining())));
  }

  private List<RowLists.StoredRow> page(int after) {
    return wholeUnits || grouped
        ? rows.failedWithOthers(importId, wholeUnits, after, PAGE)
        : rows.page(importId, RowLists.Filter.FAILED, after, PAGE);
  }

  private String line(RowLists.StoredRow row) {
    List<String> cells =
        new ArrayList<>(secrets.hidden(List.of(Wire.fromJson(row.cells(), String[].class))));
    // In a text file, a workbook's 1.234 could be read as 1234.
    row.exact().stream()
        .filter(
            at ->
                at < cells.size()
                    && cells.get(at).matches("-?\\d+\\.\\d{3}( .+)?")
                    && !cells.get(at).equals(row.key()))
        .forEach(at -> cells.set(at, cells.get(at).replaceFirst("\\.\\d{3}", "$00")));
    List<String> surplus =
        cells.size() > header.size() ? cells.subList(header.size(), cells.size()) : List.of();
    // A cell past the last column keeps a row whose cells are out of place from importing as it is.
    Stream<String> after =
        "bad_row".equals(row.errorCode())
            ? Stream.concat(
                surplus.stream(),
                Stream.of(
                    "Mend this row, and clear the cells after "
                        + (origin.isEmpty() ? "_error" : FailedRows.ORIGIN)
                        + "."))
            : Stream.empty();
    return line(
        Stream.of(
                kept(cells),
                Stream.of(Integer.toString(row.line()), requireNonNullElse(row.message(), "")),
                origin.stream(),
                after)
            .flatMap(part -> part));
  }

  /** One cell for each column, but for those that an earlier such file added. */
  private Stream<String> kept(List<String> cells) {
    return IntStream.range(0, header.size())
        .filter(i -> !FailedRows.added(header.get(i)))
        .mapToObj(i -> i < cells.size() ? cells.get(i) : "");
  }

  private String line(Stream<String> cells) {
    return CsvLines.of(
        csv,
        cells
            .map(FailedRows::guard)
            .map(cell -> escape.isEmpty() ? cell : cell.replace(escape, escape + escape))
            .toList());
  }
}
