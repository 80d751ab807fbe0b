package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.Map;
import java.util.Optional;

/** Swaps whole values by a table, in any letter case. Others stay, or get the default. */
public final class ValueMap implements Rule {
  @Override
  public String name() {
    return "value_map";
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Names<Map.Entry<String, String>> table =
        Names.of(parameters.pairs("map").entrySet(), Map.Entry::getKey);
    Optional<String> otherwise = parameters.optionalText("default");
    return (row, column) ->
        table
            .find(row.text(column))
            .map(Map.Entry::getValue)
            .or(() -> otherwise.filter(given -> row.hasValue(column)))
            .ifPresent(value -> row.set(column, value));
  }
}
