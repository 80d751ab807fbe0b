package dev.sluice.parser.table;

import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.FailedRows;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header among a sheet's first rows, and lines the rows after it up with it. Titles above
 * the header, and blank rows and columns, are passed over.
 */
public final class Table {
  /** How many rows may stand above the header. */
  public static final int SEARCHED_ROWS = 30;

  private final Parser.Output output;
  private final boolean delimited;
  private final boolean headless;
  private final List<SourceRow> undecided = new ArrayList<>();
  private List<String> header = List.of();
  private int named;
  private int width;
  private boolean ragged;
  private boolean padded;
  private boolean lettered;

  /** Whether this is a list of failed rows that Sluice wrote. */
  private boolean report;

  /**
   * In delimited text a row's number of cells tells whether they have shifted. In a sheet it does
   * not.
   */
  public Table(Parser.Output output, Format format, boolean delimited) {
    this.output = output;
    this.headless = format.headless();
    this.delimited = delimited;
  }

  /** How well a row serves as the header: by the columns that the import expects, then by width. */
  public static long score(List<String> cells, Parser.Output output) {
    long filled = cells.stream().filter(cell -> !cell.isBlank()).count();
    return (cells.stream().anyMatch(output::expects) ? Limits.COLUMNS : 0) + filled;
  }

  public void add(SourceRow row) {
    Limits.checkColumns(row.line(), row.cells().size());
    row.cells().forEach(cell -> Limits.checkCell(row.line(), cell.length()));
    Limits.checkRow(row.line(), row.size());
    if (row.blank()) {
      return;
    }
    if (!header.isEmpty()) {
      emit(row);
      return;
    }
    undecided.add(row);
    if (undecided.size() >= 2 * SEARCHED_ROWS
        || undecided.stream().mapToLong(SourceRow::size).sum() > Limits.ROW_CHARS) {
      finish();
    }
  }

  public void finish() {
    if (!header.isEmpty() || undecided.isEmpty()) {
      return;
    }
    if (headless && !undecided.get(0).cells().containsAll(FailedRows.COLUMNS)) {
      header = Letters.header(undecided, delimited, output::expects);
      named = header.size();
      lettered = true;
      output.header(header);
      emitFirst(undecided);
      return;
    }
    int at =
        headless
            ? 0
            : headerIndex(
                undecided.stream()
                    .limit(SEARCHED_ROWS + 1)
                    .mapToLong(row -> score(row.cells(), output))
                    .toArray());
    report = undecided.get(at).cells().containsAll(FailedRows.COLUMNS);
    header = unguarded(undecided.get(at).cells());
    named = filledWidth(header);
    padded =
        header.size() > 1
            && header.stream()
                .skip(1)
                .filter(cell -> !cell.isEmpty())
                .allMatch(cell -> !cell.equals(cell.strip()))
            && named > 1;
    output.header(header.subList(0, named));
    if (at > 0) {
      output.warn(
          "The header is on line "
              + undecided.get(at).line()
              + ". What stands above it was ignored.");
    }
    emitFirst(undecided.subList(at + 1, undecided.size()));
  }

  private void emitFirst(List<SourceRow> first) {
    learnRowEnds(first.stream().map(SourceRow::cells).toList());
    first.forEach(this::emit);
    undecided.clear();
  }

  /** Which of the first rows is the header, by their scores. */
  public static int headerIndex(long[] scores) {
    // A title is one cell, and may happen to be the name of a column.
    return LongStream.of(Limits.COLUMNS + 2, Limits.COLUMNS + 1, 2, 0)
        .boxed()
        .flatMap(
            enough -> IntStream.range(0, scores.length).filter(i -> scores[i] >= enough).boxed())
        .findFirst()
        .orElseThrow();
  }

  /**
   * Some programs end every row with a delimiter, and some leave off the empty cells at the end.
   * One row alone of another width is another matter: its values have shifted.
   */
  private void learnRowEnds(List<List<String>> rows) {
    boolean trailing =
        rows.size() > 1
            && rows.stream()
                .allMatch(
                    cells ->
                        cells.size() == rows.get(0).size()
                            && cells.size() > header.size()
                            && filledWidth(cells) <= named);
    width = trailing ? rows.get(0).size() : header.size();
    ragged =
        !report
            && rows.stream().filter(cells -> cells.size() < named).count() > 1
            && rows.stream().allMatch(cells -> filledWidth(cells) == cells.size());
  }

  private void emit(SourceRow row) {
    List<String> cells = unguarded(row.cells());
    if (!lettered
        && cells.size() >= named
        && cells.subList(0, named).equals(header.subList(0, named))) {
      output.warn("The header is repeated further down. Those lines were ignored.");
      return;
    }
    String fault = row.fault() != null || cells.size() == named ? row.fault() : shapeFault(cells);
    if (fault == null && cells.size() > named) {
      cells = cells.subList(0, named);
    }
    output.row(
        new SourceRow(
            row.line(),
            padded ? cells.stream().map(Names::trim).toList() : cells,
            row.exact(),
            fault));
  }

  private List<String> unguarded(List<String> cells) {
    return report ? cells.stream().map(FailedRows::unguard).toList() : cells;
  }

  private @Nullable String shapeFault(List<String> cells) {
    String sizes =
        "the row has "
            + cells.size()
            + " cells, and "
            + (lettered ? "most rows have " : "the header has ")
            + header.size()
            + ". ";
    if (delimited && (cells.size() > width || filledWidth(cells) > header.size())) {
      return sizes + "Put quotes around any value that holds the delimiter.";
    }
    if (delimited && cells.size() < named && !ragged) {
      return sizes
          + "The line may be cut short, or a value is missing. Give each column a cell, even an empty one.";
    }
    if (filledWidth(cells) > named) {
      output.warn("A column with no name in the header was ignored.");
    }
    return null;
  }

  private static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }
}
