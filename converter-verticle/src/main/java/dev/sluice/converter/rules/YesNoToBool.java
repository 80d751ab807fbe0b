package dev.sluice.converter.rules;

import dev.sluice.converter.values.YesNo;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;

/** Turns yes into 1 and no into 0. Anything else fails the row. */
public final class YesNoToBool implements Rule {
  @Override
  public String name() {
    return "yes_no_to_bool";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Read yes and no", "Turns yes into 1 and no into 0. Anything else fails the row."));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    return (row, column) -> {
      if (row.hasValue(column)) {
        row.set(column, YesNo.read(column, row.text(column)) ? "1" : "0");
      }
    };
  }
}
