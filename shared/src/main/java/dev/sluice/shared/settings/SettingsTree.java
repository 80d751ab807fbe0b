package dev.sluice.shared.settings;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * The keys of sluice.yml, with the environment laid over them. Remembers which keys were asked for,
 * so that it can name the ones that mean nothing.
 */
public final class SettingsTree {
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)(?::-([^}]*))?}");

  private final JsonNode node;
  private final String path;
  private final Map<String, String> environment;
  private final boolean typedIn;
  private final Set<String> asked = new LinkedHashSet<>();
  private final List<SettingsTree> sections = new ArrayList<>();

  private SettingsTree(
      JsonNode node, String path, Map<String, String> environment, boolean typedIn) {
    if (!node.isObject()
        && !node.isMissingNode()
        && !(node.isValueNode() && node.asText("").isEmpty())) {
      throw new BadSettings(
          path.isEmpty()
              ? "The settings file must hold keys and values."
              : "The setting " + StringUtils.chop(path) + " must hold keys and values.");
    }
    this.node = node;
    this.path = path;
    this.environment = environment;
    this.typedIn = typedIn;
  }

  /** Settings that came over the API. They cannot refer to the node's environment. */
  public static SettingsTree typed(JsonNode node) {
    return new SettingsTree(node, "", Map.of(), true);
  }

  /**
   * Whether they came over the API. Then the rules on addresses and folders hold for them, and they
   * may name no file of the node's.
   */
  public boolean typedIn() {
    return typedIn;
  }

  static SettingsTree read(Map<String, String> environment) {
    String named = environment.getOrDefault("SLUICE_CONFIG", "");
    Path file = Path.of(named.isEmpty() ? "sluice.yml" : named);
    if (!Files.isRegularFile(file)) {
      if (!named.isEmpty()) {
        throw new BadSettings("SLUICE_CONFIG names " + file + ", which is not a file.");
      }
      return new SettingsTree(Wire.object(), "", environment, false);
    }
    try (JsonParser parser =
        YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build()
            .createParser(file.toFile())) {
      return new SettingsTree(
          parser.nextToken() == null ? Wire.object() : asText(parser), "", environment, false);
    } catch (JsonProcessingException e) {
      // The parser's own message quotes the line, which may hold a password.
      String problem =
          e.getOriginalMessage()
              .lines()
              .filter(line -> !line.startsWith(" "))
              .collect(joining(": "));
      throw new BadSettings(
          file
              + " is not valid YAML"
              + (e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr())
              + ": "
              + problem);
    } catch (IOException e) {
      throw new BadSettings(file + " cannot be read: " + Causes.of(e));
    }
  }

  /** Keeps each scalar as it is written, so that a password such as 0123 is no number. */
  private static JsonNode asText(JsonParser parser) throws IOException {
    if (parser.hasToken(JsonToken.START_OBJECT)) {
      ObjectNode object = Wire.object();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = parser.currentName();
        parser.nextToken();
        object.set(key, asText(parser));
      }
      return object;
    }
    if (parser.hasToken(JsonToken.START_ARRAY)) {
      ArrayNode array = Wire.array();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        array.add(asText(parser));
      }
      return array;
    }
    return parser.hasToken(JsonToken.VALUE_NULL)
        ? NullNode.instance
        : TextNode.valueOf(parser.getText());
  }

  public SettingsTree section(String key) {
    asked.add(key);
    SettingsTree section = new SettingsTree(node.path(key), path + key + ".", environment, typedIn);
    sections.add(section);
    return section;
  }

  /** A section whose keys are checked by whoever reads it later. */
  public SettingsTree deferred(String key) {
    asked.add(key);
    return new SettingsTree(node.path(key), path + key + ".", environment, typedIn);
  }

  /** The same section, where its own keys may also be in snake_case, as in a request. */
  public SettingsTree loosely() {
    ObjectNode camel = Wire.object();
    node.forEachEntry((key, value) -> camel.set(Names.camel(key), value));
    return new SettingsTree(camel, path, environment, typedIn);
  }

  /** A key's value as it is written, with no variables put in. */
  public JsonNode raw(String key) {
    asked.add(key);
    return node.path(key);
  }

  /** The same, without counting as a use of the key. */
  public JsonNode peek(String key) {
    return node.path(key);
  }

  /** The whole section, with variables put in. */
  public JsonNode expanded() {
    ObjectNode all = Wire.object();
    node.forEachEntry(
        (key, value) ->
            all.set(
                key,
                value.isObject()
                    ? deferred(key).expanded()
                    : value.isTextual() ? TextNode.valueOf(text(key).orElse("")) : value));
    return all;
  }

  public Optional<String> text(String key) {
    return text(key, "");
  }

  public String required(String key) {
    return text(key).orElseThrow(() -> mistake(key, "is missing"));
  }

  public int number(String key, int otherwise, int least, int most) {
    return number(key, "", otherwise, least, most);
  }

  /** In any letter case. */
  public <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    return text(key)
        .map(
            text ->
                Optional.ofNullable(
                        EnumUtils.getEnumIgnoreCase(type, text.strip().replace('-', '_')))
                    .orElseThrow(
                        () ->
                            mistake(
                                key,
                                "must be one of "
                                    + Arrays.toString(type.getEnumConstants())
                                        .toLowerCase(Locale.ROOT)
                                    + ", not \""
                                    + text
                                    + "\"")));
  }

  /** Each key of a section with its value, as for HTTP headers. */
  public Map<String, String> pairs(String key) {
    SettingsTree section = section(key);
    return section.keys().stream().collect(Collectors.toMap(name -> name, section::required));
  }

  public BadSettings mistake(String key, String problem) {
    return mistake(key, "", problem);
  }

  public List<String> keys() {
    return node.propertyStream().map(Map.Entry::getKey).toList();
  }

  /** The variable's value if it is set, and else the key's. The variable may be empty: none. */
  public Optional<String> text(String key, String variable) {
    asked.add(key);
    if (!environment.getOrDefault(variable, "").isEmpty()) {
      return Optional.ofNullable(environment.get(variable));
    }
    JsonNode value = node.path(key);
    if (value.isObject()) {
      throw mistake(key, variable, "must be a single value");
    }
    String text =
        value.isArray()
            ? value.valueStream().map(JsonNode::asText).collect(joining(","))
            : value.asText("");
    return Optional.of(
            typedIn
                ? text
                : REFERENCE
                    .matcher(text)
                    .replaceAll(match -> Matcher.quoteReplacement(resolve(key, match))))
        .filter(result -> !result.isEmpty());
  }

  /** The values of the environment's variables that a key refers to, at any depth. */
  public Stream<String> variablesIn(String key) {
    return REFERENCE
        .matcher(node.path(key).toString())
        .results()
        .map(reference -> variable(reference.group(1)))
        .filter(value -> !value.isEmpty());
  }

  /** Empty if it is not set. */
  String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  private String resolve(String key, MatchResult reference) {
    String value = environment.getOrDefault(reference.group(1), reference.group(2));
    if (value == null) {
      throw mistake(
          key,
          "",
          "refers to the environment variable " + reference.group(1) + ", which is not set");
    }
    return value;
  }

  public List<String> list(String key, String variable) {
    return text(key, variable).stream()
        .flatMap(text -> Arrays.stream(StringUtils.split(text, ", ")))
        .toList();
  }

  public int number(String key, String variable, int otherwise, int least, int most) {
    String text = text(key, variable).orElse(Integer.toString(otherwise)).strip();
    if (!text.matches("\\d{1,9}")
        || Integer.parseInt(text) < least
        || Integer.parseInt(text) > most) {
      throw mistake(
          key,
          variable,
          "must be a whole number from " + least + " to " + most + ", not \"" + text + "\"");
    }
    return Integer.parseInt(text);
  }

  public Optional<BigDecimal> amount(String key, String variable) {
    return text(key, variable)
        .map(
            text ->
                Decimals.amount(text.strip())
                    .orElseThrow(
                        () ->
                            mistake(
                                key,
                                variable,
                                "must be a number from 0 up, not \"" + text + "\"")));
  }

  public boolean flag(String key, String variable) {
    String text = text(key, variable).orElse("false").strip();
    if (!Strings.CI.equalsAny(text, "true", "false")) {
      throw mistake(key, variable, "must be true or false, not \"" + text + "\"");
    }
    return Boolean.parseBoolean(text);
  }

  public BadSettings mistake(String key, String variable, String problem) {
    return new BadSettings(
        "The setting "
            + path
            + key
            + (variable.isEmpty() ? "" : " (" + variable + ")")
            + " "
            + problem
            + ".");
  }

  public void refuseUnknownKeys() {
    for (String key : keys()) {
      if (!asked.contains(key)) {
        throw new BadSettings(
            "The setting "
                + path
                + key
                + " is not known."
                + Names.of(asked, name -> name).hint(key));
      }
    }
    sections.forEach(SettingsTree::refuseUnknownKeys);
  }
}
