package dev.sluice.converter.rules;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Sorts a cell's lines by the numbers that they start with. Those with none come last, in their
 * order.
 */
public final class Sort implements Rule {
  private static final Pattern NUMBER = Pattern.compile("\\s*(\\d{1,18})");

  @Override
  public String name() {
    return "sort";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Sort lines", "Sorts the lines of a cell by the numbers that they start with."));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    return (row, column) -> {
      if (row.hasValue(column)) {
        row.set(
            column,
            row.text(column).lines().sorted(comparingLong(Sort::number)).collect(joining("\n")));
      }
    };
  }

  private static long number(String line) {
    Matcher start = NUMBER.matcher(line);
    return start.lookingAt() ? Long.parseLong(start.group(1)) : Long.MAX_VALUE;
  }
}
