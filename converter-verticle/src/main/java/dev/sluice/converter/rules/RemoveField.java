package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;
import java.util.Set;

/** Drops a column. Under a condition it blanks the cell, so that the store keeps its value. */
public final class RemoveField implements Rule {
  @Override
  public String name() {
    return "remove_field";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Leave out",
            "Drops the column. With a condition it blanks the cell, so that the store keeps its value."));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    return new Step() {
      @Override
      public void apply(EditableRow row, String column) {
        row.set(column, "");
      }

      @Override
      public void reshape(Set<String> columns, String column) {
        columns.remove(column);
      }
    };
  }
}
