package dev.sluice.gateway.request;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.ExtensionAttributes;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * An object in a request. Keys may be in camelCase or snake_case, and a number may be a text.
 * Faults are collected, so that a client hears of all at once.
 */
public final class Keys {
  private static final int LONGEST_EXTENSION = 64 << 10;

  private final JsonNode json;
  private final List<ApiError.Fault> faults;
  private final List<String> warnings;
  private final Set<String> asked = new LinkedHashSet<>(Set.of("extension_attributes"));

  public Keys(JsonNode json) {
    this(json, new ArrayList<>(), new ArrayList<>());
  }

  private Keys(JsonNode json, List<ApiError.Fault> faults, List<String> warnings) {
    this.json = json;
    this.faults = faults;
    this.warnings = warnings;
  }

  /** What all spellings of a key have in common. */
  public static String bare(String key) {
    return key.replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** The value under the first of some names, given in snake_case. Missing if it is null. */
  public JsonNode node(String... names) {
    asked.addAll(List.of(names));
    return Arrays.stream(names)
        .flatMap(
            name ->
                json.propertyStream()
                    .filter(
                        entry ->
                            bare(entry.getKey()).equals(bare(name)) && !entry.getValue().isNull()))
        .map(Map.Entry::getValue)
        .min(comparing(value -> value.isTextual() && value.asText().isEmpty()))
        .orElse(MissingNode.getInstance());
  }

  public Keys object(String... names) {
    return within(names[0], node(names));
  }

  public List<Keys> objects(String... names) {
    JsonNode list = node(names);
    if (!list.isArray() && !list.isMissingNode()) {
      fault(names[0], "must be a list.");
    }
    return list.isArray()
        ? list.valueStream().map(entry -> within(names[0], entry)).toList()
        : List.of();
  }

  /** The objects of a list that came in a query string, where it has numbers for keys. */
  public List<Keys> entries(String name) {
    return node(name).valueStream().map(entry -> within(name, entry)).toList();
  }

  private Keys within(String name, JsonNode value) {
    // PHP writes an empty object as an empty list.
    if (!value.isObject() && !value.isMissingNode() && !(value.isArray() && value.isEmpty())) {
      fault(name, "must be an object.");
    }
    return new Keys(value, faults, warnings);
  }

  public JsonNode json() {
    return json;
  }

  public boolean present() {
    return json.isObject() && !json.isEmpty();
  }

  /** What the client adds for plugins. It travels with every batch, so it must be small. */
  public JsonNode extensionAttributes() {
    JsonNode given = ExtensionAttributes.of(node("extension_attributes"));
    if (Wire.toJson(given).length() > LONGEST_EXTENSION) {
      fault(
          "extension_attributes",
          "cannot be longer than " + (LONGEST_EXTENSION >> 10) + " KiB as JSON.");
    }
    return given;
  }

  /** As it was sent, perhaps empty. */
  public Optional<String> raw(String... names) {
    JsonNode value = node(names);
    if (value.isContainerNode()) {
      fault(names[0], "must be a single value.");
    }
    if (value.isTextual() && value.asText().indexOf('\0') >= 0) {
      fault(names[0], "cannot hold a zero character.");
      return Optional.empty();
    }
    return value.isValueNode() ? Optional.of(value.asText()) : Optional.empty();
  }

  public Optional<String> text(String... names) {
    return raw(names).map(String::strip).filter(text -> !text.isEmpty());
  }

  /** Empty after a fault. */
  public String required(String... names) {
    int before = faults.size();
    Optional<String> text = text(names);
    if (text.isEmpty() && faults.size() == before) {
      fault(names[0], "cannot be empty.");
    }
    return text.orElse("");
  }

  /** A list of texts, or one text alone. */
  public List<String> texts(String... names) {
    JsonNode value = node(names);
    return (value.isContainerNode() ? value.valueStream() : Stream.of(value))
        .map(entry -> entry.asText(""))
        .filter(text -> !text.isBlank())
        .toList();
  }

  public Optional<Integer> number(String name, int least, int most) {
    return text(name)
        .flatMap(
            text -> {
              if (text.matches("-?\\d{1,10}")
                  && Long.parseLong(text) >= least
                  && Long.parseLong(text) <= most) {
                return Optional.of(Integer.parseInt(text));
              }
              fault(
                  name,
                  "must be a whole number"
                      + (least < 0
                          ? "."
                          : " from "
                              + least
                              + (most == Integer.MAX_VALUE ? " up." : " to " + most + ".")));
              return Optional.empty();
            });
  }

  /** A number from 0 up. */
  public Optional<BigDecimal> amount(String name) {
    Optional<BigDecimal> amount = text(name).flatMap(Decimals::amount);
    if (amount.isEmpty() && text(name).isPresent()) {
      fault(name, text(name).flatMap(Decimals::doubt).orElse("must be a number from 0 up."));
    }
    return amount;
  }

  public boolean flag(String name) {
    return choice(name, Map.of("true", true, "1", true, "false", false, "0", false)).orElse(false);
  }

  /** In any letter case, with hyphens or underscores. */
  public <T> Optional<T> choice(String name, Map<String, T> choices) {
    return choose(name, text(name).orElse(""), choices);
  }

  public <T> Optional<T> choose(String name, String text, Map<String, T> choices) {
    Optional<T> chosen =
        choices.entrySet().stream()
            .filter(
                choice ->
                    bare(choice.getKey().replace("-", "")).equals(bare(text.replace("-", ""))))
            .map(Map.Entry::getValue)
            .findFirst();
    if (chosen.isEmpty() && !text.isEmpty()) {
      unknown(name, text, String.join(", ", new TreeSet<>(choices.keySet())));
    }
    return chosen;
  }

  public static <E extends Enum<E>> Map<String, E> namesOf(Class<E> type) {
    return Arrays.stream(type.getEnumConstants())
        .collect(Collectors.toMap(value -> value.name().toLowerCase(Locale.ROOT), value -> value));
  }

  public void fault(String field, String problem) {
    faults.add(ApiError.fault(field, problem));
  }

  public void unknown(String field, String value, String known) {
    faults.add(
        new ApiError.Fault(
            "\"%" + field + "\" is not a known " + field + ". Use one of: " + known + ".",
            Map.of(field, StringUtils.abbreviate(value, 200))));
  }

  /** Runs an extension's own check. */
  public void check(Runnable validation) {
    try {
      validation.run();
    } catch (BadParameter bad) {
      fault(bad.field(), Causes.of(bad));
    }
  }

  /**
   * A key that is nearly a known one is likely a typo that would change what is written. Others are
   * ignored.
   */
  public void noteUnknownKeys() {
    unknownKeys(
        key ->
            warnings.add(
                "The request's key \""
                    + StringUtils.abbreviate(key, 80)
                    + "\" is not known, and was ignored."));
  }

  /** For keys that must not go unheeded. */
  public void refuseUnknownKeys() {
    unknownKeys(
        key ->
            fault(
                key,
                "is not a known key. Use one of: "
                    + asked.stream()
                        .filter(name -> !name.equals("extension_attributes"))
                        .collect(joining(", "))
                    + "."));
  }

  private void unknownKeys(Consumer<String> farFromAny) {
    Names<String> known = Names.of(asked, Keys::bare);
    json.fieldNames()
        .forEachRemaining(
            key -> {
              if (known.find(bare(key)).isEmpty()) {
                known
                    .nearest(bare(key))
                    .flatMap(known::find)
                    .ifPresentOrElse(
                        near -> fault(key, "is not a known key. Did you mean \"" + near + "\"?"),
                        () -> farFromAny.accept(key));
              }
            });
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Throws a 400 with every fault of the request. */
  public void finish() {
    if (!faults.isEmpty()) {
      throw ApiError.invalid(faults);
    }
  }
}
