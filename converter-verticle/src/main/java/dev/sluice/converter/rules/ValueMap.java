package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Names;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Swaps a cell, or else each value of its list, by a table, in any letter case. Others stay, or get
 * the default.
 */
public final class ValueMap implements Rule {
  @Override
  public String name() {
    return "value_map";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Swap values",
            "Swaps values by a list of pairs, in any letter case. Other values stay, unless you give a value for them.",
            Kind.MAP.named("map", "Pairs").needed(),
            Kind.TEXT.named("default", "Value for all others"),
            Kind.FLAG.named("each", "Swap each of a cell's values")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Names<Map.Entry<String, String>> table =
        Names.of(parameters.pairs("map").entrySet(), Map.Entry::getKey);
    Optional<String> otherwise = parameters.optionalText("default");
    Function<String, Optional<String>> listed =
        value -> table.find(Names.trim(value)).map(Map.Entry::getValue);
    ValueRule each = value -> listed.apply(value).or(() -> otherwise).orElse(value);
    if (parameters.flag("each")) {
      return (row, column) -> row.swapEach(column, each::apply);
    }
    return (row, column) ->
        listed
            .apply(row.raw(column))
            .ifPresentOrElse(value -> row.set(column, value), () -> each.apply(row, column));
  }
}
