package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Slugs;

/** Makes a text fit for a URL key. */
public final class Slug implements Rule {
  @Override
  public String name() {
    return "slug";
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    return Slugs::of;
  }
}
