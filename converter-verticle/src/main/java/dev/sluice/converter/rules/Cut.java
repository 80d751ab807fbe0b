package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;

/** Cuts a text that is too long, with a warning. */
public final class Cut implements Rule {
  @Override
  public String name() {
    return "cut";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Cut a long text",
            "Cuts a text that is too long, and warns of it.",
            Kind.NUMBER.named("length", "Most characters").suchAs("255")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    int length = parameters.optionalWhole("length", 2, 2_000_000).orElse(255);
    return (row, column) -> {
      String text = row.text(column);
      if (row.hasValue(column) && text.codePointCount(0, text.length()) > length) {
        row.set(
            column,
            text.substring(0, text.offsetByCodePoints(0, length - 1)).stripTrailing() + "…");
        row.warn("Some values of " + column + " were cut to " + length + " characters.");
      }
    };
  }
}
