package dev.sluice.converter.rules;

import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;

/** Replaces each occurrence of one text with another. */
public final class StringReplace implements Rule {
  @Override
  public String name() { return "string_replace"; }

  @Override
  public CellRule configure(RuleParameters parameters) {
    String search = parameters.text("search");
    String replacement = parameters.optionalText("replace").orElseThrow(() -> new BadParameter("replace", "must be given, even if it is empty."));
    return cell -> cell.replace(search, replacement);
  }
}
