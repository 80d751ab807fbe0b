package dev.sluice.converter.rules;

import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;

/** Replaces each occurrence of one text with another. */
public final class StringReplace implements Rule {
  @Override
  public String name() {
    return "string_replace";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Replace a text",
            "Replaces each occurrence of one text with another.",
            Kind.TEXT.named("search", "Find").needed().suchAs("_"),
            Kind.TEXT.named("replace", "Replace with").needed().suchAs("-")));
  }

  @Override
  public CellRule configure(RuleParameters parameters) {
    String search = parameters.text("search");
    String replacement = parameters.textOrEmpty("replace");
    return cell -> cell.replace(search, replacement);
  }
}
