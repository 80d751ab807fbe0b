package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import java.math.BigDecimal;

/** A step that turns one number into another. Cells that hold no value are left as they are. */
interface NumberRule extends Rule.Step {
  BigDecimal apply(BigDecimal number);

  /** Whether its result is in the unit of the number that it was given. */
  default boolean keepsUnit() {
    return true;
  }

  @Override
  default void apply(Rule.EditableRow row, String column) {
    if (row.hasValue(column)) {
      BigDecimal result = apply(row.number(column, row.text(column)));
      if (keepsUnit()) {
        row.adjust(column, result);
      } else {
        row.set(column, result);
      }
    }
  }
}
