package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;

/** Puts a text behind. */
public final class Suffix implements Rule {
  @Override
  public String name() {
    return "suffix";
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    String value = parameters.text("value");
    return cell -> Names.trim(cell) + value;
  }
}
