package dev.sluice.converter.rules;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription.Parameter;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.request.BadParameter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DescriptionsTest {
  /** The rules that need one of several optional parameters. */
  private static final Map<String, String> ONE_OF =
      Map.of("arithmetic", "multiply", "offer", "was", "split", "index");

  static List<Rule> rules() {
    return Extensions.load(Rule.class, DescriptionsTest.class.getClassLoader()).all();
  }

  private static List<Parameter> parameters(Rule rule) {
    return rule.description().orElseThrow().parameters();
  }

  private static ObjectNode filledIn(Rule rule) {
    ObjectNode given = Wire.object();
    for (Parameter one : parameters(rule)) {
      if (one.required() || one.name().equals(ONE_OF.get(rule.name()))) {
        switch (one.kind()) {
          case MAP -> given.putObject(one.name()).put("a", "b");
          case COLUMNS -> given.putArray(one.name()).add("a");
          default -> given.put(one.name(), requireNonNullElse(one.example(), "a"));
        }
      }
    }
    return given;
  }

  @ParameterizedTest
  @MethodSource("rules")
  void aFormHasTheParametersThatItsRuleTakes(Rule rule) {
    List<String> names = parameters(rule).stream().map(Parameter::name).toList();
    assertThatThrownBy(() -> RuleParameters.configure(rule, filledIn(rule).put("zzzzzzzz", 1)))
        .hasMessage(
            "is not a parameter of "
                + rule.name()
                + "."
                + (names.isEmpty() ? "" : " Use one of: " + String.join(", ", names) + "."));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void whatAFormRequiresItsRuleDoesToo(Rule rule) {
    for (Parameter one : parameters(rule).stream().filter(Parameter::required).toList()) {
      assertThatThrownBy(() -> RuleParameters.configure(rule, filledIn(rule).without(one.name())))
          .isInstanceOfSatisfying(
              BadParameter.class, bad -> assertThat(bad.field()).isEqualTo(one.name()));
    }
  }
}
