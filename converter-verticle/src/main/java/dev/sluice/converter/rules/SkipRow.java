package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;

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
