package dev.sluice.converter.rules;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes a text such as {@code {brand} {name}} from other columns. If they are all blank, so is the
 * result.
 */
public final class Template implements Rule {
  private static final Pattern PLACE = Pattern.compile("\\$?\\{\\{?([^{}]+)}}?");

  @Override
  public String name() {
    return "template";
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String template = parameters.text("template");
    List<String> columns =
        PLACE.matcher(template).results().map(place -> Names.column(place.group(1))).toList();
    Function<UnaryOperator<String>, String> fill =
        cells ->
            PLACE
                .matcher(template)
                .replaceAll(
                    place -> Matcher.quoteReplacement(cells.apply(Names.column(place.group(1)))))
                .strip();
    Fill whole =
        new Fill(
            columns,
            (row, column) ->
                !columns.isEmpty() && columns.stream().noneMatch(row::hasValue)
                    ? ""
                    : fill.apply(row::text));
    return new Step() {
      /** A list that is bound for a column of lists fills the text once for each of its values. */
      @Override
      public void apply(EditableRow row, String column) {
        List<String> lists =
            ListColumns.isList(column)
                ? columns.stream()
                    .distinct()
                    .filter(source -> row.values(source, column).size() > 1)
                    .toList()
                : List.of();
        if (lists.size() != 1 || template.contains(",")) {
          whole.apply(row, column);
          return;
        }
        row.set(
            column,
            row.values(lists.get(0), column).stream()
                .map(
                    value ->
                        fill.apply(
                            source ->
                                source.equals(lists.get(0)) ? Names.trim(value) : row.text(source)))
                .toList());
      }

      @Override
      public List<String> reads(String column) {
        return whole.reads(column);
      }

      @Override
      public void reshape(Set<String> all, String column) {
        whole.reshape(all, column);
      }
    };
  }
}
