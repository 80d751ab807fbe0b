package dev.sluice.gateway.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.ConditionSpec;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a request's rules and mapping. */
final class RulesReader {
  private static final Set<ConditionSpec.Operator> NUMERIC =
      Set.of(
          ConditionSpec.Operator.GT,
          ConditionSpec.Operator.GTE,
          ConditionSpec.Operator.LT,
          ConditionSpec.Operator.LTE);

  private final Extensions<Rule> rules;

  RulesReader(Extensions<Rule> rules) {
    this.rules = rules;
  }

  List<MappingSpec> mapping(Keys options) {
    Set<String> targets = new HashSet<>();
    return options.objects("mapping").stream()
        .map(
            entry -> {
              List<String> sources =
                  entry.texts("source_path").stream().map(String::strip).toList();
              Optional<String> source = sources.stream().findFirst();
              if (entry.node("source_path").isObject()) {
                entry.fault("source_path", "must be a column, or a list of columns.");
              }
              String target = entry.required("target_path");
              Optional<String> constant =
                  entry.raw("target_value").filter(value -> !value.isEmpty() || source.isEmpty());
              if (!targets.add(Names.column(target)) && !target.isEmpty()) {
                entry.fault("target_path", "is \"" + target + "\" in two entries of the mapping.");
              }
              MappingSpec mapping =
                  new MappingSpec(
                      source.orElse(null),
                      target,
                      constant.orElse(null),
                      rules(entry.objects("processing_rules"), target),
                      sources.stream().skip(1).toList(),
                      entry.text("name_path").orElse(null),
                      entry.flag("optional"));
              entry.text("name");
              entry.noteUnknownKeys();
              return mapping;
            })
        .toList();
  }

  /** The rules of a mapping work on its column. */
  List<RuleSpec> rules(List<Keys> entries, @Nullable String column) {
    return entries.stream()
        .map(
            entry -> {
              String identifier = entry.required("identifier", "function");
              List<String> given = entry.texts("apply_to");
              List<String> applyTo = given.isEmpty() && column != null ? List.of(column) : given;
              if (applyTo.isEmpty()) {
                entry.fault("apply_to", "cannot be empty.");
              }
              JsonNode parameters = entry.node("parameters", "args");
              RuleSpec spec =
                  new RuleSpec(
                      identifier,
                      applyTo,
                      parameters.isMissingNode()
                          ? Wire.object()
                          : parameters.isContainerNode()
                              ? parameters
                              : Wire.array().add(parameters),
                      entry.number("sort", Integer.MIN_VALUE, Integer.MAX_VALUE).orElse(0),
                      condition(entry.object("condition", "when"), applyTo),
                      entry.extensionAttributes());
              Optional<Rule> rule = rules.find(identifier);
              if (rule.isEmpty() && !identifier.isEmpty()) {
                entry.unknown("identifier", identifier, rules.names());
              }
              if (rule.filter(Rule::needsCondition).isPresent() && spec.condition() == null) {
                entry.fault("condition", "cannot be empty for the rule " + identifier + ".");
              }
              if (rule.filter(known -> !known.takesCondition()).isPresent()
                  && spec.condition() != null) {
                entry.fault("condition", "cannot go with the rule " + identifier + ".");
              }
              rule.ifPresent(known -> entry.check(() -> RuleParameters.configure(known, spec)));
              entry.noteUnknownKeys();
              return spec;
            })
        .toList();
  }

  private static @Nullable ConditionSpec condition(Keys condition, List<String> applyTo) {
    if (!condition.present()) {
      return null;
    }
    ConditionSpec.Operator operator =
        condition
            .choose(
                "operator",
                condition.required("operator"),
                Keys.namesOf(ConditionSpec.Operator.class))
            .orElse(ConditionSpec.Operator.EMPTY);
    List<String> values =
        condition.texts("value", "values").stream()
            .map(String::strip)
            .map(value -> NUMERIC.contains(operator) ? Decimals.withPoint(value) : value)
            .toList();
    if (values.isEmpty()
        && operator != ConditionSpec.Operator.EMPTY
        && operator != ConditionSpec.Operator.NOT_EMPTY) {
      condition.fault("value", "cannot be empty.");
    } else if (NUMERIC.contains(operator)
        && (values.size() > 1 || !values.get(0).matches("-?\\d{1,20}(\\.\\d{1,20})?"))) {
      condition.fault(
          "value", Decimals.doubt(values.get(0)).orElse("must be a number, such as 9.5."));
    }
    String column =
        applyTo.size() == 1
            ? condition.text("column").orElse(applyTo.get(0))
            : condition.required("column");
    // A condition that is half understood would apply its rule to the wrong rows.
    condition.noteUnknownKeys();
    return new ConditionSpec(column, operator, values);
  }
}
