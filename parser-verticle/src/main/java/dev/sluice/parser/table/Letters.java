package dev.sluice.parser.table;

import static java.util.stream.Collectors.groupingBy;

import dev.sluice.shared.staging.SourceRow;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;

/** The header of a table that has none: its columns are named as in a spreadsheet. */
final class Letters {
  /** How far beyond its first rows a sheet's columns may be named: up to AZ. */
  private static final int SEARCHED = 52;

  private Letters() {}

  /**
   * In delimited text, the commonest number of cells counts, so that a row whose cells have shifted
   * stands out.
   */
  static List<String> header(List<SourceRow> first, boolean delimited, Predicate<String> expected) {
    Map<Integer, Long> widths =
        first.stream()
            .collect(groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()));
    int width =
        delimited
            ? Collections.max(widths.entrySet(), Map.Entry.comparingByValue()).getKey()
            : Math.max(
                Collections.max(widths.keySet()),
                IntStream.range(0, SEARCHED).filter(at -> expected.test(name(at))).max().orElse(0)
                    + 1);
    return IntStream.range(0, width).mapToObj(Letters::name).toList();
  }

  private static String name(int column) {
    return CellReference.convertNumToColString(column);
  }
}
