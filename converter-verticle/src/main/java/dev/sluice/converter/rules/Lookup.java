package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Swaps a cell, or else each value of its list, by a table in another source. What the table lacks
 * is listed.
 */
public final class Lookup implements Rule {
  private static final List<String> OTHERWISE = List.of("fail", "keep", "blank");

  @Override
  public String name() {
    return TableSpec.RULE;
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Look up in a table",
            "Swaps values by a table in another file. Without column names, the table's first column has the file's values and its second has yours.",
            Kind.TABLE.named("source", "Table").needed(),
            Kind.TEXT.named("from", "Its column with the file's values"),
            Kind.TEXT.named("to", "Its column with your values"),
            Kind.TEXT.named("name", "Its name in messages"),
            Kind.TEXT.named("default", "Value for all others"),
            Kind.CHOICE
                .named("otherwise", "Or do this with the others")
                .oneOf("fail", "keep", "blank")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    TableSpec table = parameters.table();
    Optional<String> fallback = parameters.optionalText("default");
    Optional<String> given = parameters.optionalText("otherwise");
    String otherwise = given.orElse("fail").toLowerCase(Locale.ROOT);
    if (!OTHERWISE.contains(otherwise) || (given.isPresent() && fallback.isPresent())) {
      throw new BadParameter(
          "otherwise", "must be fail, keep or blank, and cannot go with \"default\".");
    }
    return (row, column) -> {
      if (!row.hasValue(column)) {
        return;
      }
      List<String> values =
          row.lookUp(table, row.text(column)).isPresent()
              ? List.of(row.text(column))
              : row.values(column).stream().map(Names::trim).toList();
      List<String> lacking =
          values.stream().filter(value -> row.lookUp(table, value).isEmpty()).distinct().toList();
      lacking.forEach(
          value ->
              row.unplaced(
                  "The table " + table.shown() + " lacks these values of " + column,
                  column,
                  value));
      if (!lacking.isEmpty() && fallback.isEmpty() && otherwise.equals("fail")) {
        throw RowFault.value(
            column,
            lacking.get(0),
            "is not in the table "
                + table.shown()
                + ". Add it there, or give the rule lookup a default.");
      }
      List<String> swapped =
          values.stream()
              .map(
                  value ->
                      row.lookUp(table, value)
                          .or(() -> fallback)
                          .orElse(otherwise.equals("keep") ? value : ""))
              .distinct()
              .toList();
      if (swapped.size() == 1) {
        row.set(column, swapped.get(0));
      } else {
        row.set(column, swapped);
      }
    };
  }
}
