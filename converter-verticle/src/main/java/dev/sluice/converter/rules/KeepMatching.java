package dev.sluice.converter.rules;

import com.google.re2j.Pattern;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import java.util.Optional;

/** Skips the rows whose cell has no match of a pattern. */
public final class KeepMatching implements Rule {
  @Override
  public String name() {
    return "keep_matching";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Keep matching rows",
            "Skips the rows whose cell does not match a regular expression.",
            Kind.TEXT.named("pattern", "Pattern").needed().suchAs("^AB-")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Pattern pattern = Patterns.read(parameters);
    return (row, column) -> {
      if (!pattern.matcher(row.text(column)).find()) {
        row.skip(
            "The rule keep_matching left it out: "
                + column
                + " is "
                + RowFault.quote(row.text(column))
                + ".");
      }
    };
  }
}
