package dev.sluice.converter.rules;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.TextTemplate;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Writes a text such as {@code {brand} {name}} from other columns. If they are all blank, so is the
 * result.
 */
public final class Template implements Rule {

  @Override
  public String name() {
    return "template";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Build a text",
            "Writes a text in which each column's name in braces stands for its cell.",
            Kind.TEXT.named("template", "Text").needed().suchAs("{brand} {name}")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    TextTemplate template = new TextTemplate(parameters.text("template"));
    List<String> columns = template.columns();
    Fill whole = new Fill(columns, (row, column) -> template.fill(row::text));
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
        if (lists.size() != 1 || template.text().contains(",")) {
          whole.apply(row, column);
          return;
        }
        row.set(
            column,
            row.values(lists.get(0), column).stream()
                .map(
                    value ->
                        template.fill(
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
