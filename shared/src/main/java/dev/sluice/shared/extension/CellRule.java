package dev.sluice.shared.extension;

/** A step that turns one text into another. Cells that hold no value are left as they are. */
public interface CellRule extends Rule.Step {
  String apply(String cell);

  @Override
  default void apply(Rule.EditableRow row, String column) {
    if (row.hasValue(column)) {
      String before = row.raw(column);
      String after = apply(before);
      if (!after.equals(before)) {
        row.set(column, after);
      }
    }
  }
}
