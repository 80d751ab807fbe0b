package dev.sluice.gateway.profiles;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Puts a profile and a request together. */
public final class ProfileMerge {
  /** The parts of a profile that a request has too. */
  public static final List<String> SETUP = List.of("format", "converting_rules", "import");

  /** These are merged key by key. Anything else, a list above all, is taken whole. */
  private static final Set<String> SECTIONS = Set.of("format", "import", "guards");

  private ProfileMerge() {}

  /** Gives the request what it leaves out. A null counts as left out, as in any request. */
  public static void fill(ObjectNode request, ObjectNode profile) {
    fillSection(request, profile.deepCopy().retain(SETUP));
  }

  private static void fillSection(ObjectNode given, JsonNode saved) {
    saved.forEachEntry(
        (key, value) -> {
          Optional<Map.Entry<String, JsonNode>> own =
              given
                  .propertyStream()
                  .filter(entry -> Spelling.same(entry.getKey(), key) && !entry.getValue().isNull())
                  .findFirst();
          if (own.isEmpty()) {
            given.set(key, value);
          } else if (SECTIONS.contains(key) && own.get().getValue() instanceof ObjectNode section) {
            fillSection(section, value);
          } else if (SECTIONS.contains(key)
              && own.get().getValue().isArray()
              && own.get().getValue().isEmpty()) {
            // PHP writes an empty object as an empty list.
            given.set(own.get().getKey(), value);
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
