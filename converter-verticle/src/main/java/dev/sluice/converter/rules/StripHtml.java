package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleParameters;
import java.util.Optional;

/** Leaves the text of some HTML, with its entities as characters. */
public final class StripHtml implements Rule {
  @Override
  public String name() {
    return "strip_html";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(new RuleDescription("Remove HTML", "Leaves only the text of some HTML."));
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    return cell -> org.jsoup.Jsoup.parseBodyFragment(cell).text();
  }
}
