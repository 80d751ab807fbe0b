package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.List;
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
    return new Fill(
        columns,
        (row, column) ->
            !columns.isEmpty() && columns.stream().noneMatch(row::hasValue)
                ? ""
                : PLACE
                    .matcher(template)
                    .replaceAll(
                        place -> Matcher.quoteReplacement(row.text(Names.column(place.group(1)))))
                    .strip());
  }
}
