package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import java.math.BigDecimal;

/**
 * A step that turns one number into another of the same unit. Cells that hold no value are left as
 * they are.
 */
interface NumberRule extends Rule.Step {
  BigDecimal apply(BigDecimal number);

  @Override
  default void apply(Rule.EditableRow row, String column) {
    if (row.hasValue(column)) {
      row.adjust(column, apply(row.number(column, row.text(column))));
    }
  }
}
