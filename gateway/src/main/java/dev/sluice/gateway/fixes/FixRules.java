package dev.sluice.gateway.fixes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.ConditionSpec;
import dev.sluice.shared.request.RuleSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The rules that could fix a value in a column, the plainest first, and how a request spells them.
 */
final class FixRules {
  static final String PAIRS = "additional_attributes";

  private static final Pattern GROUP = Pattern.compile("\\$\\d");

  private FixRules() {}

  /** {@code target} is the column whose cell holds the value of {@code column}. */
  static List<RuleSpec> replacing(String target, String column, String value, String with) {
    boolean pairs = target.equals(PAIRS) && !column.equals(PAIRS);
    if (value.isEmpty()) {
      return pairs
          ? List.of()
          : List.of(rule("default_value", target, Wire.object().put("value", with)));
    }
    List<RuleSpec> rules = new ArrayList<>();
    if (!pairs) {
      rules.add(
          rule("value_map", target, Wire.object().set("map", Wire.object().put(value, with))));
      rules.add(
          rule(
              "value_map",
              target,
              Wire.object().put("each", true).set("map", Wire.object().put(value, with))));
    }
    if (!GROUP.matcher(with).find()) {
      // A part of a cell that no rule splits, such as the root of a category's path.
      String before =
          pairs ? "\\b" + Pattern.quote(column) + "\\s*=(?:[^=]*\\|)?" : "(?:^|[,;|/=])";
      rules.add(
          rule(
              "regex_replace",
              target,
              Wire.object()
                  .put(
                      "pattern",
                      "("
                          + before
                          + "\\s*\"?)"
                          + Pattern.quote(value)
                          + "(\"?\\s*(?:$|[,;|"
                          + (pairs ? "" : "/")
                          + "]))")
                  .put("replace", "$1" + with + "$2")));
    }
    return rules;
  }

  /** Takes values that are not blank, or the blank one alone. */
  static RuleSpec skipping(String target, List<String> values) {
    return new RuleSpec(
        "skip_row",
        List.of(target),
        Wire.object(),
        0,
        values.contains("")
            ? new ConditionSpec(target, ConditionSpec.Operator.EMPTY, List.of())
            : new ConditionSpec(
                target,
                values.size() == 1 ? ConditionSpec.Operator.EQUALS : ConditionSpec.Operator.IN,
                values));
  }

  static ObjectNode json(RuleSpec rule, int sort) {
    ObjectNode json = Wire.object().put("identifier", rule.identifier());
    rule.applyTo().forEach(json.putArray("applyTo")::add);
    if (!rule.parameters().isEmpty()) {
      json.set("parameters", rule.parameters());
    }
    ConditionSpec when = rule.condition();
    if (when != null) {
      ObjectNode condition =
          json.putObject("condition")
              .put("column", when.column())
              .put("operator", when.operator().name().toLowerCase(Locale.ROOT));
      if (!when.values().isEmpty()) {
        condition.set(
            "value",
            Wire.JSON.valueToTree(
                when.values().size() == 1 ? when.values().get(0) : when.values()));
      }
    }
    return sort == 0 ? json : json.put("sort", sort);
  }

  private static RuleSpec rule(String identifier, String target, JsonNode parameters) {
    return new RuleSpec(identifier, List.of(target), parameters, 0, null);
  }
}
