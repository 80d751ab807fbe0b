package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.text.Names;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Reads a cell that holds several values. */
public final class Lists {
  private Lists() {}

  /** The values, without blank ones. None for a cell that clears. */
  public static List<String> split(String text, String separator) {
    if (text.equals(Cells.EMPTY_VALUE)) {
      return List.of();
    }
    return places(text, separator).stream().filter(value -> !value.isEmpty()).toList();
  }

  /** The values by their place, for a list that runs beside another. */
  public static List<String> places(String text, String separator) {
    return Arrays.stream(StringUtils.splitByWholeSeparatorPreserveAllTokens(text, separator))
        .map(Names::trim)
        .toList();
  }
}
