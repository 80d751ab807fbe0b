package dev.sluice.gateway.profiles;

import static dev.sluice.gateway.request.Keys.bare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;

/**
 * A request may spell a key in several ways. The API answers in one, and sluice.yml has another.
 */
public final class Spelling {
  /** What lies under these keys is the user's own data, such as a table's values. */
  private static final Set<String> DATA =
      Set.of("parameters", "headers", "createoptions", "extensionattributes");

  private static final Map<String, String> OLDER =
      Map.of(
          "importbehavior", "import_behaviour",
          "importstrategy", "import_behaviour",
          "csvseparator", "delimiter",
          "csvdelimiter", "delimiter",
          "csvenclosure", "enclosure",
          "importimagesfiledir", "images_file_dir",
          "importimagearchive", "image_archive",
          "function", "identifier",
          "args", "parameters",
          "when", "condition");

  /** These hold keys that are each a setting of their own. */
  private static final Set<String> SECTIONS = Set.of("format", "import", "guards");

  private Spelling() {}

  /**
   * With today's names in snake_case, and without nulls. Throws a 400 for a key that is there
   * twice.
   */
  public static ObjectNode ofApi(JsonNode settings) {
    return renamed(settings, key -> OLDER.getOrDefault(bare(key), snake(key)));
  }

  /** In camelCase. */
  public static ObjectNode ofFile(JsonNode settings) {
    return renamed(settings, Names::camel);
  }

  static boolean same(String key, String other) {
    return bare(OLDER.getOrDefault(bare(key), key))
        .equals(bare(OLDER.getOrDefault(bare(other), other)));
  }

  static boolean isSection(String key) {
    return SECTIONS.contains(key);
  }

  private static String snake(String key) {
    return bare(key).equals("convertingrules")
        ? "converting_rules"
        : String.join(
            "_",
            StringUtils.split(
                key.replaceAll("([a-z0-9])([A-Z])", "$1_$2").toLowerCase(Locale.ROOT), '_'));
  }

  private static ObjectNode renamed(JsonNode object, UnaryOperator<String> name) {
    ObjectNode result = Wire.object();
    Set<String> seen = new HashSet<>();
    object.forEachEntry(
        (key, value) -> {
          String spelt = name.apply(key);
          // PHP writes an empty object as an empty list.
          if (!value.isNull() && !(isSection(spelt) && value.isArray() && value.isEmpty())) {
            if (!seen.add(bare(key))) {
              throw ApiError.invalid(
                  List.of(ApiError.fault(spelt, "is given twice, in two spellings.")));
            }
            result.putIfAbsent(
                spelt, DATA.contains(bare(spelt)) ? value.deepCopy() : within(value, name));
          }
        });
    return result;
  }

  private static JsonNode within(JsonNode value, UnaryOperator<String> name) {
    if (value.isArray()) {
      return Wire.array().addAll(value.valueStream().map(entry -> within(entry, name)).toList());
    }
    return value.isObject() ? renamed(value, name) : value;
  }
}
