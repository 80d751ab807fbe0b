package dev.sluice.shared.staging;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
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

  /** Empty past the row's end. */
  public String cell(int at) {
    return at < cells.size() ? cells.get(at) : "";
  }

  /** With a cell as another row has it. */
  public SourceRow with(int at, SourceRow other) {
    return with(
        at, other.cell(at), other.exact.contains(at), other.lists.getOrDefault(at, List.of()));
  }

  /** With a cell that holds some values. */
  public SourceRow with(int at, List<String> values) {
    return with(at, String.join(",", values), false, values.size() > 1 ? values : List.of());
  }

  private SourceRow with(int at, String text, boolean number, List<String> values) {
    List<String> newCells = new ArrayList<>(cells);
    newCells.addAll(Collections.nCopies(Math.max(0, at + 1 - cells.size()), ""));
    newCells.set(at, text);
    Set<Integer> newExact = new HashSet<>(exact);
    newExact.remove(at);
    if (number) {
      newExact.add(at);
    }
    Map<Integer, List<String>> newLists = new HashMap<>(lists);
    newLists.compute(at, (place, old) -> values.isEmpty() ? null : values);
    return new SourceRow(line, newCells, newExact, fault, newLists);
  }

  public SourceRow failing(String why) {
    return new SourceRow(line, cells, exact, why, lists);
  }
}
