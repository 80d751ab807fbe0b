package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;

/** Leaves the text of some HTML, with its entities as characters. */
public final class StripHtml implements Rule {
  @Override
  public String name() {
    return "strip_html";
  }

  @Override
  public ValueRule configure(RuleParameters parameters) {
    return cell -> org.jsoup.Jsoup.parseBodyFragment(cell).text();
  }
}
