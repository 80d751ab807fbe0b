package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;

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
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Warn",
            "Gives the import a warning if any row meets the condition.",
            Kind.TEXT.named("message", "Warning").needed().suchAs("Some prices are 0.")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String message = parameters.text("message");
    return (row, column) -> row.warn(message);
  }
}
