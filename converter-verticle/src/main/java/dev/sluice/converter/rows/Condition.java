package dev.sluice.converter.rows;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.request.ConditionSpec;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A rule's condition on one column. */
record Condition(String column, ConditionSpec spec) implements Predicate<Cells> {
  @Override
  public boolean test(Cells row) {
    String cell = row.text(column);
    return switch (spec.operator()) {
      case EMPTY -> cell.isEmpty();
      case NOT_EMPTY -> !cell.isEmpty();
      case EQUALS, IN -> any(cell, String::equals);
      case NOT_EQUALS, NOT_IN -> !any(cell, String::equals);
      case CONTAINS -> any(cell, String::contains);
      case NOT_CONTAINS -> !any(cell, String::contains);
      case STARTS_WITH -> any(cell, String::startsWith);
      case ENDS_WITH -> any(cell, String::endsWith);
      case GT -> compares(row, order -> order > 0);
      case GTE -> compares(row, order -> order >= 0);
      case LT -> compares(row, order -> order < 0);
      case LTE -> compares(row, order -> order <= 0);
    };
  }

  private boolean any(String cell, BiPredicate<String, String> match) {
    String folded = Names.fold(cell);
    return spec.values().stream().anyMatch(value -> match.test(folded, Names.fold(value)));
  }

  private boolean compares(Cells row, IntPredicate order) {
    return row.hasValue(column)
        && order.test(
            row.number(column, row.text(column)).compareTo(new BigDecimal(spec.values().get(0))));
  }
}
