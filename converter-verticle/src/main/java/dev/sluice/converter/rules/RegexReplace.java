package dev.sluice.converter.rules;

import static java.util.Objects.requireNonNullElse;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.sluice.shared.extension.CellRule;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import java.util.Optional;

/** Replaces each match of a pattern. In the replacement, $1 is the first group. */
public final class RegexReplace implements Rule {
  private static final java.util.regex.Pattern GROUP = java.util.regex.Pattern.compile("\\$(\\d)");

  /** Each search is linear, but one for each of very many matches would not be. */
  private static final long MOST_WORK = 200_000_000;

  @Override
  public String name() {
    return "regex_replace";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Replace by a pattern",
            "Replaces each match of a regular expression. In the replacement, $1 is the first group.",
            Kind.TEXT.named("pattern", "Pattern").needed().suchAs("^0+"),
            Kind.TEXT.named("replace", "Replace with").needed()));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Pattern pattern = Patterns.read(parameters);
    String replacement = parameters.textOrEmpty("replace");
    if (GROUP
        .matcher(replacement)
        .results()
        .anyMatch(group -> Integer.parseInt(group.group(1)) > pattern.groupCount())) {
      throw new BadParameter("replace", "names a group that the pattern does not have.");
    }
    return (row, column) ->
        ((CellRule) cell -> replace(pattern.matcher(cell), cell, replacement, column))
            .apply(row, column);
  }

  private static String replace(Matcher match, String cell, String replacement, String column) {
    StringBuilder result = new StringBuilder();
    int from = 0;
    for (long work = 0; match.find(); work += cell.length() - from + replacement.length() * 100L) {
      if (work > MOST_WORK) {
        throw RowFault.value(
            column,
            cell,
            "has too many matches for regex_replace. Use string_replace, or a narrower pattern.");
      }
      result
          .append(cell, from, match.start())
          .append(
              GROUP
                  .matcher(replacement)
                  .replaceAll(
                      group ->
                          java.util.regex.Matcher.quoteReplacement(
                              requireNonNullElse(
                                  match.group(Integer.parseInt(group.group(1))), ""))));
      from = match.end();
    }
    return result.append(cell, from, cell.length()).toString();
  }
}
