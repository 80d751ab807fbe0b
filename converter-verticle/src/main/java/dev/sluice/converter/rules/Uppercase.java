package dev.sluice.converter.rules;

import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts a text in capitals. */
public final class Uppercase implements Rule {
  @Override
  public String name() {
    return "uppercase_string";
  }

  @Override
  public List<String> aliases() {
    return List.of("strtoupper");
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(new RuleDescription("Capital letters", "Puts the text in capital letters."));
  }

  @Override
  public CellRule configure(RuleParameters parameters) {
    return cell -> cell.toUpperCase(Locale.ROOT);
  }
}
