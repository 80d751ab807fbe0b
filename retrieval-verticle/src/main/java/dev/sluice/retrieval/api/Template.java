package dev.sluice.retrieval.api;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/**
 * A URL or a body with placeholders such as {@code {{page}}}. Each value is escaped for the place
 * where it stands, so that it never becomes syntax.
 */
final class Template {
  static final String KEY = "key";
  static final String KEYS = "keys";
  static final String WATERMARK = "watermark";

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{ *(\\w+) *}}");
  private static final Pattern LIST_PARAMETER =
      Pattern.compile("(?:^|[?&])([^?&=]+(?:\\[]|%5B%5D)=)$");
  private static final Pattern OPENING_TAG = Pattern.compile("<([\\w:.-]+)[^<>]*(?<!/)>$");

  enum Syntax {
    /** Also a form's. */
    URL,
    JSON,
    XML
  }

  /**
   * A placeholder.
   *
   * @param start where the text that it replaces begins
   * @param takes whether a key can be written there and still be told apart
   */
  private record Slot(
      String name, int start, int end, Function<JsonNode, String> spell, Predicate<String> takes) {}

  private final Syntax syntax;
  private final String text;
  private final List<Slot> slots = new ArrayList<>();

  /** Takes what stands between keys, where the usual is not wanted. */
  Template(Syntax syntax, String text, Optional<String> separator) {
    this.syntax = syntax;
    this.text = text;
    for (Matcher found = PLACEHOLDER.matcher(text); found.find(); ) {
      Optional<String> between = found.group(1).equals(KEYS) ? separator : Optional.empty();
      slots.add(
          switch (syntax) {
            case URL -> inUrl(found, between);
            case JSON -> inJson(found, between);
            case XML -> inXml(found, between);
          });
    }
  }

  /** A body's syntax shows in its first sign. */
  static Template ofBody(String body, Optional<String> separator) {
    String text = body.strip();
    return new Template(
        text.startsWith("<") ? Syntax.XML : text.matches("(?s)[\\[{].*") ? Syntax.JSON : Syntax.URL,
        text,
        separator);
  }

  Syntax syntax() {
    return syntax;
  }

  Stream<String> placeholders() {
    return slots.stream().map(Slot::name);
  }

  boolean takes(String key) {
    return slots.stream()
        .filter(slot -> slot.name().equals(KEY) || slot.name().equals(KEYS))
        .allMatch(slot -> slot.takes().test(key));
  }

  /** A value is a text, a number, a list of those, or null for a cursor that there is not yet. */
  String fill(Map<String, JsonNode> values) {
    StringBuilder filled = new StringBuilder();
    int done = 0;
    for (Slot slot : slots) {
      filled
          .append(text, done, slot.start())
          .append(slot.spell().apply(values.getOrDefault(slot.name(), Wire.JSON.nullNode())));
      done = slot.end();
    }
    return filled.append(text, done, text.length()).toString();
  }

  private Slot inUrl(Matcher found, Optional<String> separator) {
    String before = text.substring(0, found.start());
    Matcher list = LIST_PARAMETER.matcher(before);
    // Between single quotes it is one of OData's texts.
    boolean quoted = before.endsWith("'") && text.startsWith("'", found.end());
    String between = separator.orElse(quoted ? "','" : list.find() ? "&" + list.group(1) : ",");
    boolean apart = quoted || between.startsWith("&") || !found.group(1).equals(KEYS);
    boolean inPath = before.contains("://") && !before.contains("?");
    return joined(
        found,
        value -> StoreCall.encode(quoted ? value.replace("'", "''") : value),
        Pattern.compile("[^&=,'%\\[\\]]+")
            .matcher(between)
            .replaceAll(part -> StoreCall.encode(part.group())),
        key ->
            (apart || !key.contains(between))
                && !(inPath && ("/" + key + "/").matches(".*[/\\\\]\\.\\.?[/\\\\].*")));
  }

  private Slot inJson(Matcher found, Optional<String> separator) {
    String before = text.substring(0, found.start()).replaceAll("\\\\.", "");
    if (StringUtils.countMatches(before, '"') % 2 == 0) {
      return new Slot(found.group(1), found.start(), found.end(), Wire::toJson, key -> true);
    }
    return inText(
        found,
        value -> new String(JsonStringEncoder.getInstance().quoteAsString(value)),
        separator);
  }

  /** An element that holds nothing else comes once for each value: for no cursor, not at all. */
  private Slot inXml(Matcher found, Optional<String> separator) {
    Matcher tag = OPENING_TAG.matcher(text.substring(0, found.start()));
    String closing = tag.find() ? "</" + tag.group(1) + ">" : "";
    if (separator.isPresent() || closing.isEmpty() || !text.startsWith(closing, found.end())) {
      return inText(found, StringEscapeUtils::escapeXml10, separator);
    }
    return new Slot(
        found.group(1),
        tag.start(),
        found.end() + closing.length(),
        value ->
            texts(value)
                .map(one -> tag.group() + StringEscapeUtils.escapeXml10(one) + closing)
                .collect(joining()),
        key -> true);
  }

  private static Slot inText(
      Matcher found, UnaryOperator<String> escape, Optional<String> separator) {
    String between = separator.orElse(",");
    boolean single = !found.group(1).equals(KEYS);
    return joined(found, escape, escape.apply(between), key -> single || !key.contains(between));
  }

  private static Slot joined(
      Matcher found, UnaryOperator<String> escape, String between, Predicate<String> takes) {
    return new Slot(
        found.group(1),
        found.start(),
        found.end(),
        value -> texts(value).map(escape).collect(joining(between)),
        takes);
  }

  private static Stream<String> texts(JsonNode value) {
    return (value.isArray() ? value.valueStream() : Stream.of(value))
        .filter(one -> !one.isNull())
        .map(JsonNode::asText);
  }
}
