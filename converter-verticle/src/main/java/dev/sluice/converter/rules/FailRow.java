package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import java.util.Optional;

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
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Fail rows",
            "Fails the rows that meet the condition.",
            Kind.TEXT.named("message", "Reason").suchAs("is too low.")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String message = parameters.optionalText("message").orElse("is refused by the rule fail_row.");
    return (row, column) -> {
      throw RowFault.value(column, row.text(column), message);
    };
  }
}
