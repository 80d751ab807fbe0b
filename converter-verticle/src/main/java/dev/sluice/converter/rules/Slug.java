package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Slugs;
import java.util.Optional;

/** Makes a text fit for a URL key. */
public final class Slug implements Rule {
  @Override
  public String name() {
    return "slug";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Make a URL key", "Turns a text into small Latin letters, digits and hyphens."));
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    return Slugs::of;
  }
}
