package dev.sluice.gateway.profiles;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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

  /** The profile with more rules after its own, and with more keys of {@code import}. */
  public static ObjectNode extend(ObjectNode profile, JsonNode more) {
    ObjectNode extended = profile.deepCopy();
    ObjectNode added = Spelling.ofApi(more);
    int last =
        profile
            .path("converting_rules")
            .valueStream()
            .mapToInt(rule -> rule.path("sort").asInt())
            .max()
            .orElse(0);
    for (JsonNode rule : added.path("converting_rules")) {
      if (last > 0) {
        ((ObjectNode) rule).put("sort", last);
      }
      if (extended.path("converting_rules").valueStream().noneMatch(rule::equals)) {
        extended.withArrayProperty("converting_rules").add(rule);
      }
    }
    added
        .path("import")
        .forEachEntry((key, value) -> extended.withObjectProperty("import").set(key, value));
    return extended;
  }
}
