package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import java.util.List;

/** Fills blank cells. It adds the column if the source lacks it. */
public final class DefaultValue implements Rule {
  @Override
  public String name() {
    return "default_value";
  }

  @Override
  public List<String> aliases() {
    return List.of("default");
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String value = parameters.text("value");
    return new Fill(
        List.of(), (row, column) -> row.text(column).isEmpty() ? value : row.raw(column));
  }
}
