package dev.sluice.gateway.profiles;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Puts a profile and a request together. */
public final class ProfileMerge {
  /** The parts of a profile that a request has too. */
  public static final List<String> SETUP = List.of("format", "converting_rules", "import");

  private ProfileMerge() {}

  /**
   * Gives the request what it leaves out, section by section. A list is taken whole. Null and blank
   * text count as left out, as in any request.
   */
  public static void fill(ObjectNode request, ObjectNode profile) {
    fillSection(request, profile.deepCopy().retain(SETUP), "");
  }

  private static void fillSection(ObjectNode given, JsonNode saved, String section) {
    // In a format, a space or a tab may be a delimiter.
    Predicate<JsonNode> absent =
        value ->
            value.isNull()
                || (value.isTextual()
                    && (section.equals("format")
                        ? value.asText().isEmpty()
                        : value.asText().isBlank()));
    saved.forEachEntry(
        (key, value) -> {
          given
              .properties()
              .removeIf(
                  entry ->
                      Spelling.same(entry.getKey(), key)
                          && (absent.test(entry.getValue())
                              || ((Spelling.isSection(key)
                                      || Spelling.same(key, "extension_attributes"))
                                  && entry.getValue().isArray()
                                  && entry.getValue().isEmpty())));
          Optional<JsonNode> own =
              given
                  .propertyStream()
                  .filter(entry -> Spelling.same(entry.getKey(), key))
                  .map(Map.Entry::getValue)
                  .findFirst();
          if (own.isEmpty()) {
            given.set(key, value);
          } else if (Spelling.isSection(key) && own.get() instanceof ObjectNode inner) {
            fillSection(inner, value, key);
          }
        });
  }

  /**
   * The profile with the rules and the options to create that a fix asks for. Takes the highest
   * sort in the fixed import: a rule that ran last there runs last here too.
   */
  public static ObjectNode extend(ObjectNode profile, JsonNode fix, int lastSort) {
    ObjectNode extended = profile.deepCopy();
    ObjectNode added = Spelling.ofApi(fix);
    int last =
        profile
            .path("converting_rules")
            .valueStream()
            .mapToInt(rule -> rule.path("sort").asInt())
            .reduce(0, Math::max);
    for (JsonNode rule : added.path("converting_rules")) {
      if (rule.path("sort").asInt() >= lastSort) {
        ((ObjectNode) rule).put("sort", last);
      }
      if (extended.path("converting_rules").valueStream().noneMatch(rule::equals)) {
        extended.withArrayProperty("converting_rules").add(rule);
      }
    }
    added
        .path("import")
        .optional("preset")
        .ifPresent(preset -> extended.withObjectProperty("import").putIfAbsent("preset", preset));
    added
        .at("/import/create_options")
        .forEachEntry(
            (column, labels) -> {
              ObjectNode all =
                  extended.withObjectProperty("import").withObjectProperty("create_options");
              // No labels stand for any.
              List<JsonNode> both =
                  labels.isEmpty() || (all.has(column) && all.path(column).isEmpty())
                      ? List.of()
                      : Stream.concat(all.path(column).valueStream(), labels.valueStream())
                          .distinct()
                          .toList();
              all.putArray(column).addAll(both);
            });
    return extended;
  }
}
