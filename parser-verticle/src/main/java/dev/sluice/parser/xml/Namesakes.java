package dev.sluice.parser.xml;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.parser.bytes.Limits;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Parser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.namespace.QName;
import org.apache.commons.lang3.StringUtils;

/**
 * Gives an element's fields their columns. Those of one name are a list. Namesakes, such as {@code
 * title} and {@code g:title}, are not: they share a column while they agree.
 */
final class Namesakes {
  private static final int MOST_WARNINGS = 20;

  /** An attribute or a child element, and the key that its column ends in. */
  record Field(String key, QName name, boolean attribute, JsonNode value) {}

  /** The values that an element has under one full name. */
  private record Spelling(Field first, ArrayNode values) {
    boolean covers(Field field) {
      return first.attribute() == field.attribute()
          && first.name().getNamespaceURI().equals(field.name().getNamespaceURI());
    }

    boolean prefixed() {
      return !first.name().getPrefix().isEmpty();
    }

    String label() {
      QName name = first.name();
      String mark = first.attribute() ? "@" : name.getNamespaceURI() + ":";
      return (prefixed() ? name.getPrefix() + ":" : mark) + name.getLocalPart();
    }

    boolean blank() {
      return values.valueStream().allMatch(value -> value.isTextual() && value.asText().isBlank());
    }

    String text() {
      return values
          .valueStream()
          .map(value -> value.has("") ? value.get("") : value)
          .map(value -> value.isTextual() ? value.asText().strip() : value.toString())
          .collect(joining(", "));
    }
  }

  private final Parser.Output output;
  private final Map<String, Boolean> mapped = new HashMap<>();
  private final Set<String> warned = new HashSet<>();

  Namesakes(Parser.Output output) {
    this.output = output;
  }

  /** Takes what the element's columns start with, such as {@code shipping.}. */
  ObjectNode gather(int line, String path, List<Field> fields) {
    Map<String, List<Spelling>> byKey = new LinkedHashMap<>();
    for (Field field : fields) {
      spelling(byKey.computeIfAbsent(field.key(), key -> new ArrayList<>()), field)
          .values()
          .add(field.value());
    }
    ObjectNode columns = Wire.object();
    byKey.forEach(
        (key, spellings) -> {
          if (spellings.size() == 1) {
            columns.set(key, spellings.get(0).values());
          } else {
            settle(line, path, key, spellings, columns);
          }
          for (Spelling spelling : spellings) {
            if ((spelling.prefixed() || spelling.first().attribute())
                && mapped(path + spelling.label())) {
              columns.set(spelling.label(), spelling.values());
            }
          }
        });
    return columns;
  }

  /** Whether the import names a column. It is asked for each field, so the answers are kept. */
  boolean mapped(String column) {
    if (mapped.size() > Limits.COLUMNS) {
      mapped.clear();
    }
    return mapped.computeIfAbsent(column, output::expects);
  }

  private static Spelling spelling(Collection<Spelling> known, Field field) {
    for (Spelling spelling : known) {
      if (spelling.covers(field)) {
        return spelling;
      }
    }
    Spelling added = new Spelling(field, Wire.array());
    known.add(added);
    return added;
  }

  private void settle(
      int line, String path, String key, List<Spelling> spellings, ObjectNode columns) {
    List<Spelling> ranked =
        spellings.stream()
            .sorted(
                comparing(Spelling::blank)
                    .thenComparing(Spelling::prefixed)
                    .thenComparing(spelling -> spelling.first().attribute()))
            .toList();
    Spelling best = ranked.get(0);
    List<Spelling> others = ranked.stream().skip(1).filter(other -> !other.blank()).toList();
    List<Spelling> differing =
        others.stream().filter(other -> !other.text().equals(best.text())).toList();
    // Nothing ranks one prefix above another, as with net:price and gross:price.
    boolean undecided = best.prefixed() && !differing.isEmpty();
    columns.set(undecided ? best.label() : key, best.values());
    others.stream()
        .filter(
            other ->
                differing.contains(other)
                    || other.values().valueStream().anyMatch(JsonNode::isObject))
        .forEach(other -> columns.set(other.label(), other.values()));
    differing.forEach(other -> warn(line, path, best, other));
  }

  private void warn(int line, String path, Spelling best, Spelling other) {
    String column = path + other.label();
    if (mapped(column)
        || (best.prefixed() && mapped(path + best.label()))
        || warned.size() >= MOST_WARNINGS
        || !warned.add(column)) {
      return;
    }
    String shared = path + best.first().name().getLocalPart();
    output.warn(
        "Line "
            + line
            + ": "
            + (best.prefixed() ? path + best.label() : shared)
            + " is \""
            + StringUtils.abbreviate(best.text(), 60)
            + "\", but "
            + column
            + " is \""
            + StringUtils.abbreviate(other.text(), 60)
            + "\". Wherever they differ, the column "
            + shared
            + (best.prefixed()
                ? " is empty. Name one of the two in the mapping."
                : " has the first. To import the second, name " + column + " in the mapping."));
  }
}
