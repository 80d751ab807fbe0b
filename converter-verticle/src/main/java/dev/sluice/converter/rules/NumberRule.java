package dev.sluice.converter.rules;

import java.math.BigDecimal;
import dev.sluice.shared.extension.Rule;

/** A step that turns one number into another. Cells that hold no value are left as they are. */
@FunctionalInterface
interface NumberRule extends Rule.Step {
  BigDecimal apply(BigDecimal number);

  @Override
  default void apply(Rule.EditableRow row, String column) {
    if (row.hasValue(column)) { row.set(column, apply(row.number(column, row.text(column)))); }
  }
}
