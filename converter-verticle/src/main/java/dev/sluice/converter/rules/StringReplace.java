package dev.sluice.converter.rules;

import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;

/** Replaces each occurrence of one text with another. */
public final class StringReplace implements Rule {
  @Override
  public String name() {
    return "string_replace";
  }

  @Override
  public CellRule configure(RuleParameters parameters) {
    String search = parameters.text("search");
    String replacement = parameters.textOrEmpty("replace");
    return cell -> cell.replace(search, replacement);
  }
}
