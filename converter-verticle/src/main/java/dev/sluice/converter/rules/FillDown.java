package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import java.util.List;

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
