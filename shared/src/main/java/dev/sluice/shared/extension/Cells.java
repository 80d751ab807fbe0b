package dev.sluice.shared.extension;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;

/** One row's cells by column, with readers that know how the source writes numbers and dates. */
public interface Cells {
  /** Clears a value, where a blank cell would keep it. */
  String EMPTY_VALUE = "__EMPTY__VALUE__";

  /** The cell as it stands; empty if there is no such column. */
  String raw(String column);

  /** The cell without the spaces around it. */
  default String text(String column) {
    return Names.trim(raw(column));
  }

  default boolean hasValue(String column) {
    String text = text(column);
    return !text.isEmpty() && !text.equals(EMPTY_VALUE);
  }

  default String required(String column) {
    if (!hasValue(column)) {
      throw new RowFault(RowFault.Code.BAD_VALUE, column, "the cell is empty. Give it a value.");
    }
    return text(column);
  }

  /** Reads a number that stands in the column's cell, or in a part of it. Throws a RowFault. */
  BigDecimal number(String column, String text);

  /**
   * The currency signs or codes that stood with the cell's number, where it no longer shows them.
   */
  default List<String> formerSigns(String column) {
    return List.of();
  }

  /**
   * Whether a rule has multiplied or replaced the cell's number, as a conversion of currency does.
   */
  default boolean rescaled(String column) {
    return false;
  }

  /** Whether a rule has converted the cell's amount to the store's currency. */
  default boolean converted(String column) {
    return false;
  }

  /** Reads a date in the same way. One without a time is at midnight. */
  LocalDateTime date(String column, String text);

  /** Counts a cell that is not imported as a sign of how the source writes its dates. */
  void noteDateOrder(String column);

  /** Adds a warning to the import, once. It should name no line. */
  void warn(String warning);

  /**
   * Adds a value to the import's list of those that have no place. The cause starts a sentence that
   * lists them.
   */
  default void unplaced(String cause, String column, String value) {
    warn(cause + ": " + value + ".");
  }
}
