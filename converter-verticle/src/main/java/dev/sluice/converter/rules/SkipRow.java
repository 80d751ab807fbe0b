package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import java.util.Optional;

/** Skips the rows that meet its condition. */
public final class SkipRow implements Rule {
  @Override
  public String name() {
    return "skip_row";
  }

  @Override
  public boolean needsCondition() {
    return true;
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(new RuleDescription("Skip rows", "Skips the rows that meet the condition."));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    return (row, column) ->
        row.skip(
            "The rule skip_row left it out: "
                + column
                + " is "
                + RowFault.quote(row.text(column))
                + ".");
  }
}
