package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.Optional;

/** Puts a text in front. */
public final class Prefix implements Rule {
  @Override
  public String name() {
    return "prefix";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Put a text in front",
            "Puts a text in front of each value.",
            Kind.TEXT.named("value", "Text").needed().suchAs("AB-")));
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    String value = parameters.text("value");
    return cell -> value + Names.trim(cell);
  }
}
