package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import java.util.List;
import java.util.Optional;

/**
 * Gives a blank cell the value above it. The parser does that, since only it has the rows in their
 * order, and here it is only checked.
 */
public final class FillDown implements Rule {
  @Override
  public String name() {
    return "fill_down";
  }

  @Override
  public boolean takesCondition() {
    return false;
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Fill down",
            "Gives a blank cell the value above it. It runs before all other rules.",
            Kind.COLUMN.named("by", "Start afresh at each new value of")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    parameters.optionalText("by");
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {}

      @Override
      public List<String> reads(String column) {
        return List.of();
      }
    };
  }
}
