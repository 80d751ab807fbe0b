package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;

/** Gives the import a warning if any row meets its condition. */
public final class Warn implements Rule {
  @Override
  public String name() {
    return "warn";
  }

  @Override
  public boolean needsCondition() {
    return true;
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String message = parameters.text("message");
    return (row, column) -> row.warn(message);
  }
}
