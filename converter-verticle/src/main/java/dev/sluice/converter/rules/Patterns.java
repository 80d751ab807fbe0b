package dev.sluice.converter.rules;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.BadParameter;

/** Regular expressions in RE2's syntax, which match in linear time whatever the cell holds. */
final class Patterns {
  private static final int LARGEST = 10_000;

  private Patterns() {}

  static Pattern read(RuleParameters parameters) {
    String text = parameters.text("pattern");
    // Counted repeats are written out when compiled, and nested ones multiply.
    long growth =
        java.util.regex.Pattern.compile("\\)\\{(?:\\d+,)?(\\d{1,9})")
            .matcher(text)
            .results()
            .mapToLong(count -> Math.max(1, Long.parseLong(count.group(1))))
            .reduce(1, (a, b) -> Math.min(a * b, LARGEST));
    if (text.length() * growth >= LARGEST) {
      throw new BadParameter("pattern", "is too large, with its repeats written out.");
    }
    try {
      return Pattern.compile(text);
    } catch (PatternSyntaxException e) {
      throw new BadParameter(
          "pattern",
          "is not a regular expression in RE2's syntax, which has no lookaround or backreferences: "
              + e.getDescription()
              + ".");
    }
  }
}
