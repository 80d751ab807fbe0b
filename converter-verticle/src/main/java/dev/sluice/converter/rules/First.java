package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Keeps the first value of a list, or takes it from another column's. */
public final class First implements Rule {
  @Override
  public String name() {
    return "first";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Keep the first value",
            "Keeps the first value of a list, or takes it from the list in another column.",
            Kind.COLUMN.named("of", "Take it from")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Optional<String> of = parameters.optionalText("of").map(Names::column);
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        String source = of.orElse(column);
        if (row.hasValue(source)) {
          row.values(source).stream().findFirst().ifPresent(value -> row.set(column, value));
        }
      }

      @Override
      public List<String> reads(String column) {
        return List.of(of.orElse(column));
      }

      @Override
      public void reshape(Set<String> columns, String column) {
        columns.add(column);
      }
    };
  }
}
