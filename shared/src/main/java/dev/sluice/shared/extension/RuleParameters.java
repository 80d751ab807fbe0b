package dev.sluice.shared.extension;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.ExtensionAttributes;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.Strings;

/**
 * A rule's {@code parameters}: by name, or as a list in the order in which the rule asks for them.
 * Each getter throws a {@link BadParameter} that says what is wrong.
 */
public final class RuleParameters {
  private final JsonNode given;
  private final JsonNode extensionAttributes;
  private final List<String> asked = new ArrayList<>();

  private RuleParameters(JsonNode given, JsonNode extensionAttributes) {
    this.extensionAttributes = extensionAttributes;
    this.given = given;
  }

  /** Configures a rule, and refuses parameters that it has no use for, which are likely typos. */
  public static Rule.Step configure(Rule rule, RuleSpec spec) {
    return new RuleParameters(spec.parameters(), spec.extensionAttributes()).configure(rule);
  }

  /** The same, from parameters alone. */
  public static Rule.Step configure(Rule rule, JsonNode given) {
    return new RuleParameters(given, ExtensionAttributes.none()).configure(rule);
  }

  /** Those of the rule's entry in the request. An empty object if it has none. */
  public JsonNode extensionAttributes() {
    return extensionAttributes;
  }

  private Rule.Step configure(Rule rule) {
    Rule.Step step = rule.configure(this);
    given
        .fieldNames()
        .forEachRemaining(
            name -> {
              if (asked.stream().noneMatch(known -> same(known, name))) {
                throw new BadParameter(
                    name,
                    "is not a parameter of "
                        + rule.name()
                        + "."
                        + Names.of(asked, known -> known).hint(name));
              }
            });
    return step;
  }

  private static boolean same(String a, String b) {
    return a.replace("_", "").equalsIgnoreCase(b.replace("_", ""));
  }

  private Optional<JsonNode> find(String name) {
    if (!asked.contains(name)) {
      asked.add(name);
    }
    Optional<JsonNode> value =
        given.isArray()
            ? Optional.ofNullable(given.get(asked.indexOf(name)))
            : given
                .propertyStream()
                .filter(entry -> same(entry.getKey(), name))
                .map(Map.Entry::getValue)
                .findFirst();
    return value.filter(node -> !node.isNull());
  }

  public Optional<String> optionalText(String name) {
    return find(name)
        .map(
            node -> {
              if (!node.isValueNode()) {
                throw new BadParameter(name, "must be a text.");
              }
              return node.asText();
            });
  }

  /** A text that must be given, and not be empty. */
  public String text(String name) {
    return optionalText(name)
        .filter(text -> !text.isEmpty())
        .orElseThrow(() -> new BadParameter(name, "cannot be empty."));
  }

  /** A text that must be given, and may be empty. */
  public String textOrEmpty(String name) {
    return optionalText(name)
        .orElseThrow(() -> new BadParameter(name, "must be given, even if it is empty."));
  }

  public Optional<BigDecimal> optionalNumber(String name) {
    return optionalText(name)
        .map(
            text -> {
              try {
                BigDecimal number = new BigDecimal(Decimals.withPoint(text.strip()));
                if (Math.abs((long) number.scale()) > 30) {
                  throw new BadParameter(name, "is too large or too small.");
                }
                return number;
              } catch (NumberFormatException e) {
                throw new BadParameter(
                    name, Decimals.doubt(text.strip()).orElse("must be a number, such as 1.3."));
              }
            });
  }

  public Optional<Integer> optionalWhole(String name, int least, int most) {
    return optionalNumber(name)
        .map(
            number -> {
              if (number.stripTrailingZeros().scale() > 0
                  || number.doubleValue() < least
                  || number.doubleValue() > most) {
                throw new BadParameter(
                    name, "must be a whole number from " + least + " to " + most + ".");
              }
              return number.intValue();
            });
  }

  /** False if it is not given. */
  public boolean flag(String name) {
    String text = optionalText(name).orElse("false").strip();
    if (!Strings.CI.equalsAny(text, "true", "false", "1", "0")) {
      throw new BadParameter(name, "must be true or false.");
    }
    return Strings.CI.equalsAny(text, "true", "1");
  }

  /** Empty if it is not given. */
  public List<String> optionalTexts(String name) {
    JsonNode list = find(name).orElseGet(Wire::array);
    if (!list.isArray()) {
      throw new BadParameter(name, "must be a list.");
    }
    return list.valueStream().map(JsonNode::asText).toList();
  }

  /** The table that {@code source} names, with its columns {@code from} and {@code to}. */
  public TableSpec table() {
    TableSpec table =
        new TableSpec(
            text("source").strip(),
            optionalText("from").orElse(null),
            optionalText("to").orElse(null),
            optionalText("name").orElse(null));
    if ((table.from() == null) != (table.to() == null)) {
      throw new BadParameter(
          table.from() == null ? "from" : "to",
          "must be given too. Name both of the table's columns, or neither.");
    }
    return table;
  }

  /** The tables that a request's rules look values up in. */
  public static List<TableSpec> tables(ImportRequest request) {
    return request
        .allRules()
        .filter(rule -> rule.identifier().equalsIgnoreCase(TableSpec.RULE))
        .map(rule -> new RuleParameters(rule.parameters(), rule.extensionAttributes()).table())
        .distinct()
        .toList();
  }

  public Map<String, String> pairs(String name) {
    JsonNode object =
        find(name)
            .filter(node -> node.isObject() && !node.isEmpty())
            .orElseThrow(() -> new BadParameter(name, "must be an object that is not empty."));
    Map<String, String> pairs = new LinkedHashMap<>();
    object.forEachEntry((key, value) -> pairs.put(key, value.isNull() ? "" : value.asText()));
    return pairs;
  }
}
