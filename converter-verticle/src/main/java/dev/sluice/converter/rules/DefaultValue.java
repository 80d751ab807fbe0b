package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import java.util.List;
import java.util.Optional;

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
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Fill blank cells",
            "Gives blank cells a value, and adds the column if the file lacks it.",
            Kind.TEXT.named("value", "Value").needed().suchAs("Taxable Goods")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    String value = parameters.text("value");
    return new Fill(
        List.of(), (row, column) -> row.text(column).isEmpty() ? value : row.raw(column));
  }
}
