package dev.sluice.converter.values;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text such as {@code {brand} {name}}, with places for the cells of some columns. */
public final class TextTemplate {
  private static final Pattern PLACE = Pattern.compile("\\$?\\{\\{?([^{}]+)}}?");

  private final String text;
  private final List<String> columns;

  public TextTemplate(String text) {
    this.text = text;
    this.columns =
        PLACE.matcher(text).results().map(place -> Names.column(place.group(1))).toList();
  }

  public String text() {
    return text;
  }

  public List<String> columns() {
    return columns;
  }

  /** Empty if it has places, and none of their cells has a value. */
  public String fill(UnaryOperator<String> cells) {
    return !columns.isEmpty()
            && columns.stream()
                .map(cells)
                .allMatch(cell -> cell.isEmpty() || cell.equals(Cells.EMPTY_VALUE))
        ? ""
        : PLACE
            .matcher(text)
            .replaceAll(
                place -> Matcher.quoteReplacement(cells.apply(Names.column(place.group(1)))))
            .strip();
  }
}
