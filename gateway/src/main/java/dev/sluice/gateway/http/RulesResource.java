package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.settings.NodeContext;
import java.util.Map;
import java.util.Optional;

/** Describes the rules, so that a client can offer a form for each. */
final class RulesResource {
  private final Extensions<Rule> rules;

  RulesResource(NodeContext node) {
    this.rules = node.extensions(Rule.class);
  }

  Object list(ApiCall call) {
    return Map.of("items", rules.all().stream().map(RulesResource::item).toList());
  }

  private static JsonNode item(Rule rule) {
    Optional<RuleDescription> described = rule.description();
    return Wire.object()
        .put("identifier", rule.name())
        .put("label", described.map(RuleDescription::label).orElse(rule.name()))
        .put("help", described.map(RuleDescription::help).orElse(""))
        .put("needs_condition", rule.needsCondition())
        .put("takes_condition", rule.takesCondition())
        .putPOJO("parameters", described.map(RuleDescription::parameters).orElse(null));
  }
}
