package dev.sluice.converter.rules;

import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts a text in small letters. */
public final class Lowercase implements Rule {
  @Override
  public String name() {
    return "lowercase_string";
  }

  @Override
  public List<String> aliases() {
    return List.of("strtolower");
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(new RuleDescription("Small letters", "Puts the text in small letters."));
  }

  @Override
  public CellRule configure(RuleParameters parameters) {
    return cell -> cell.toLowerCase(Locale.ROOT);
  }
}
