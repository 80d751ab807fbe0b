package dev.sluice.shared.staging;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of text.
 *
 * @param line where it starts in the source, from 1
 * @param exact the cells that the source holds as numbers, written here with a decimal point
 * @param fault what is wrong with the row as a whole, if anything
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record SourceRow(int line, List<String> cells, Set<Integer> exact, @Nullable String fault) {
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
    long size = 16;
    for (String cell : cells) {
      size += cell.length() + 4L;
    }
    return size;
  }
}
