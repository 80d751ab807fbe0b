package dev.sluice.shared.staging;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of text.
 *
 * @param line where it starts in the source, from 1
 * @param exact the cells that the source holds as numbers, written here with a decimal point, and
 *     then a space and a currency sign if the source names one
 * @param fault what is wrong with the row as a whole, if anything
 * @param lists the values of each cell that was joined from two or more, by the cell's index
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record SourceRow(
    int line,
    List<String> cells,
    Set<Integer> exact,
    @Nullable String fault,
    Map<Integer, List<String>> lists) {
  public SourceRow {
    // A node of an earlier release sends no lists.
    lists = requireNonNullElse(lists, Map.of());
  }

  public SourceRow(int line, List<String> cells, Set<Integer> exact, @Nullable String fault) {
    this(line, cells, exact, fault, Map.of());
  }

  public SourceRow(int line, List<String> cells) {
    this(line, cells, Set.of(), null);
  }

  public boolean blank() {
    for (String cell : cells) {
      if (!Names.trim(cell).isEmpty()) {
        return false;
      }
    }
    return fault == null;
  }

  /** About how many bytes it takes. */
  public long size() {
    long size = 16 + size(cells);
    if (!lists.isEmpty()) {
      for (List<String> values : lists.values()) {
        size += 8 + size(values);
      }
    }
    return size;
  }

  private static long size(List<String> texts) {
    long size = 0;
    for (String text : texts) {
      size += text.length() + 4L;
    }
    return size;
  }
}
