package dev.sluice.converter.rules;

import java.util.List;

import dev.sluice.shared.extension.CellRule;
import java.util.Locale;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;

/** Puts a text in small letters. */
public final class Lowercase implements Rule {
  @Override
  public String name() { return "lowercase_string"; }

  @Override
  public List<String> aliases() { return List.of("strtolower"); }

  @Override
  public CellRule configure(RuleParameters parameters) { return cell -> cell.toLowerCase(Locale.ROOT); }
}
