package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** Makes the first letter a capital, and leaves the rest. */
public final class UppercaseFirst implements Rule {
  @Override
  public String name() {
    return "uppercase_first_character";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Start with a capital", "Makes the first letter a capital, and leaves the rest."));
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    return cell -> {
      String text = cell.stripLeading();
      return cell.substring(0, cell.length() - text.length()) + StringUtils.capitalize(text);
    };
  }
}
