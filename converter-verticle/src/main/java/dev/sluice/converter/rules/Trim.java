package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Takes spaces, or other characters, off both ends. */
public final class Trim implements Rule {
  @Override
  public String name() {
    return "trim";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Trim",
            "Takes spaces, or other characters, off both ends.",
            Kind.TEXT.named("characters", "Characters other than spaces").suchAs("*")));
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    Optional<String> characters = parameters.optionalText("characters");
    return cell ->
        characters.map(given -> StringUtils.strip(cell, given)).orElseGet(() -> Names.trim(cell));
  }
}
