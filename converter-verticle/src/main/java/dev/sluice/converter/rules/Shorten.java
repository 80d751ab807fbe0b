package dev.sluice.converter.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.text.Digests;
import dev.sluice.shared.text.Names;
import java.util.Optional;

/**
 * Cuts a code that is too long, and ends it in a checksum of the whole, so that it stays apart from
 * others.
 */
public final class Shorten implements Rule {
  private static final int CHECKSUM = 8;

  @Override
  public String name() {
    return "shorten";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Shorten a code",
            "Cuts a code that is too long, and ends it in a checksum so that it stays unique.",
            Kind.NUMBER.named("length", "Most characters").suchAs("64")));
  }

  @Override
  public CellRule configure(RuleParameters parameters) {
    int length = parameters.optionalWhole("length", 2 * CHECKSUM, 65_535).orElse(64);
    return cell -> {
      String text = Names.trim(cell);
      return text.length() <= length
          ? cell
          : text.substring(0, length - CHECKSUM - 1)
              + "-"
              + Digests.of(text.getBytes(UTF_8)).substring(0, CHECKSUM);
    };
  }
}
