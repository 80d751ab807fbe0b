package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.Rule;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** A step that works out a column from others, and adds it if the source lacks it. */
record Fill(List<String> sources, BiFunction<Cells, String, String> value) implements Rule.Step {
  @Override
  public void apply(Rule.EditableRow row, String column) {
    String text = value.apply(row, column);
    if (!text.equals(row.raw(column))) {
      sources.stream()
          .filter(source -> text.equals(row.raw(source)))
          .findFirst()
          .ifPresentOrElse(source -> row.copy(source, column), () -> row.set(column, text));
    }
  }

  @Override
  public List<String> reads(String column) {
    return sources;
  }

  @Override
  public void reshape(Set<String> columns, String column) {
    columns.add(column);
  }
}
