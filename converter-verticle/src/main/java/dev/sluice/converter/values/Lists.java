package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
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

  /**
   * Names or URLs of images. A URL may hold the separator, so in a list of URLs it parts them only
   * before the next one.
   */
  public static List<String> images(String text, String separator) {
    List<String> names = new ArrayList<>();
    for (String piece : split(text, separator)) {
      int last = names.size() - 1;
      if (last >= 0
          && SourceSpec.isUrl(names.get(last))
          && !SourceSpec.isUrl(piece)
          && !names.get(last).matches("(?i).*\\.(jpe?g|png|gif|webp)")) {
        names.set(last, names.get(last) + separator + piece);
      } else {
        names.add(piece);
      }
    }
    return names;
  }
}
