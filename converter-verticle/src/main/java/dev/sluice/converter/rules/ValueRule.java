package dev.sluice.converter.rules;

import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import java.util.List;

/** A step that turns one value into another. In a cell that holds a list, it works on each. */
interface ValueRule extends CellRule {
  @Override
  default void apply(Rule.EditableRow row, String column) {
    List<String> values = row.values(column);
    if (values.size() > 1) {
      row.set(column, values.stream().map(this::apply).toList());
    } else {
      CellRule.super.apply(row, column);
    }
  }
}
