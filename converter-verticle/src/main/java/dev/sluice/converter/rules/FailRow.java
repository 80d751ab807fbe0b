package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;

/** Fails the rows that meet its condition. */
public final class FailRow implements Rule {
  @Override
  public String name() {
    return "fail_row";
  }

  @Override
  public boolean needsCondition() {
    return true;
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String message = parameters.optionalText("message").orElse("is refused by the rule fail_row.");
    return (row, column) -> {
      throw RowFault.value(column, row.text(column), message);
    };
  }
}
