package dev.sluice.shared.extension;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.TableSpec;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A kind of converting rule: an {@code identifier} in {@code convertingRules}. */
public interface Rule extends Extension {
  /** Checks the parameters, throwing {@link BadParameter}, and gives the rule's work. */
  Step configure(RuleParameters parameters);

  /** What the console's form for it shows. Without one, users type its parameters as JSON. */
  default Optional<RuleDescription> description() {
    return Optional.empty();
  }

  /** Whether a request must give it a condition, as it makes no sense for every row. */
  default boolean needsCondition() {
    return false;
  }

  default boolean takesCondition() {
    return true;
  }

  /** The work of one rule. It keeps no state, as many threads share it. */
  @FunctionalInterface
  interface Step {
    /** Runs once a row for each column in {@code applyTo}. May throw a {@link RowFault}. */
    void apply(EditableRow row, String column);

    /** The columns that must be there. */
    default List<String> reads(String column) {
      return List.of(column);
    }

    /** Adds or removes columns for the steps after it. */
    default void reshape(Set<String> columns, String column) {}
  }

  /** A row on its way through the rules. */
  interface EditableRow extends Cells {
    void set(String column, String text);

    /** Sets a number that no later step can read in another way. */
    void set(String column, BigDecimal number);

    /** The same, for a number that is still in the unit or currency of the one that it replaces. */
    default void adjust(String column, BigDecimal number) {
      set(column, number);
    }

    /** The same, for an amount that is now in the store's currency. */
    default void convert(String column, BigDecimal amount) {
      set(column, amount);
    }

    /** What a table has for a value, in any letter case. */
    default Optional<String> lookUp(TableSpec table, String value) {
      throw new ImportFault("Tables cannot be read here.");
    }

    /** The values of a cell that holds a list, and else the cell alone. */
    default List<String> values(String column) {
      return List.of(raw(column));
    }

    /** The same, for a cell whose values are bound for another column. */
    default List<String> values(String column, String target) {
      return values(column);
    }

    /** Sets a list of values. */
    default void set(String column, List<String> values) {
      set(column, String.join(",", values));
    }

    /**
     * Swaps each of a cell's values, as the import would part them. An empty text drops the value.
     */
    default void swapEach(String column, UnaryOperator<String> swap) {
      set(column, values(column).stream().map(swap).toList());
    }

    /** Copies a cell. A number that could be read in only one way stays so. */
    void copy(String from, String to);

    /** Ends the row as skipped. */
    void skip(String reason);
  }
}
