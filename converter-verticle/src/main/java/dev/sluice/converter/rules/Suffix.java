package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.Optional;

/** Puts a text behind. */
public final class Suffix implements Rule {
  @Override
  public String name() {
    return "suffix";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Put a text behind",
            "Puts a text behind each value.",
            Kind.TEXT.named("value", "Text").needed().suchAs("-EU")));
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    String value = parameters.text("value");
    return cell -> Names.trim(cell) + value;
  }
}
