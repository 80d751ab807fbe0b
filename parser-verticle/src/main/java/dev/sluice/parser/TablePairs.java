package dev.sluice.parser;

import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.staging.LookupTable;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Gathers a lookup's table: two columns by their names, or else the first two of every row. */
final class TablePairs implements Parser.Output {
  private static final int MOST_PAIRS = 100_000;
  private static final long MOST_CHARS = 8_000_000;

  private final TableSpec table;
  private final Map<String, String> pairs = new LinkedHashMap<>();
  private final Map<String, String> folded = new HashMap<>();
  private int from;
  private int to = 1;
  private long chars;

  TablePairs(TableSpec table) {
    this.table = table;
  }

  /**
   * A header that is read as a pair does no harm, and a first pair that is taken for a header would
   * be lost.
   */
  Format format(Format given) {
    return table.from() == null ? given.withoutHeader() : given;
  }

  LookupTable table() {
    if (pairs.isEmpty()) {
      throw new ImportFault("It has no rows.");
    }
    return new LookupTable(pairs);
  }

  @Override
  public boolean expects(String column) {
    return Stream.of(table.from(), table.to())
        .anyMatch(name -> name != null && Names.column(name).equals(Names.column(column)));
  }

  @Override
  public void header(List<String> columns) {
    if (table.from() != null && table.to() != null) {
      from = place(columns, table.from());
      to = place(columns, table.to());
    } else if (columns.size() < 2) {
      throw new ImportFault("It needs two columns: a value, and what that becomes.");
    }
  }

  private static int place(List<String> columns, String name) {
    int at = columns.stream().map(Names::column).toList().indexOf(Names.column(name));
    if (at < 0) {
      throw new ImportFault(
          "It has no column "
              + RowFault.quote(name)
              + ". Its columns are: "
              + StringUtils.abbreviate(String.join(", ", columns), 600)
              + ".");
    }
    return at;
  }

  @Override
  public void row(SourceRow row) {
    if (row.fault() != null) {
      throw new ImportFault("Line " + row.line() + ": " + row.fault());
    }
    String key = Names.trim(row.cell(from));
    String value = Names.trim(row.cell(to));
    if (key.isEmpty()) {
      return;
    }
    String earlier = folded.putIfAbsent(Names.fold(key), value);
    if (earlier != null && !earlier.equals(value)) {
      throw new ImportFault(
          "Line "
              + row.line()
              + " gives "
              + RowFault.quote(key)
              + " a second value: "
              + RowFault.quote(value)
              + " after "
              + RowFault.quote(earlier)
              + ". Keep one.");
    }
    pairs.put(key, value);
    chars += key.length() + value.length();
    if (pairs.size() > MOST_PAIRS || chars > MOST_CHARS) {
      throw new ImportFault(
          String.format(
              Locale.ROOT,
              "It passes the limit of %,d rows, or of %,d characters.",
              MOST_PAIRS,
              MOST_CHARS));
    }
  }

  /** A value that is read wrongly is one that the table lacks, and that is listed. */
  @Override
  public void warn(String warning) {}
}
