package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;

/** Puts a text in front. */
public final class Prefix implements Rule {
  @Override
  public String name() {
    return "prefix";
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    String value = parameters.text("value");
    return cell -> value + Names.trim(cell);
  }
}
