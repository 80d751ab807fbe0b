package dev.sluice.sandbox;

import dev.sluice.sandbox.rest.Members;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares an answer with a recorded one, apart from what differs between any two stores. */
final class Differences {
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d (?!00:00:00)\\d\\d:\\d\\d:\\d\\d|http://127.0.0.1:\\d+|version\\d+/|webapi-\\w+");

  /** Counters that Magento skips ahead in, hashes, and settings that only a storefront reads. */
  private static final Pattern IGNORED =
      Pattern.compile(
          "item_id|data_hash|note|frontend_class|backend_model|is_default|is_(wysiwyg|html|filterable|searchable|comparable|used|visible)_?\\w+|is_(filterable|searchable|comparable)|used_\\w+");

  /** Lists whose order Magento leaves to MySQL. */
  private static final Set<String> UNORDERED =
      Set.of("custom_attributes", "media_gallery_entries", "values", "");

  private final List<String> found = new ArrayList<>();

  List<String> found() {
    return found;
  }

  void compare(String where, String name, Object wanted, Object got) {
    if (name.equals("result_serialized_data") && wanted != null && got != null) {
      compare(where, "", Json.decodeValue((String) wanted), Json.decodeValue((String) got));
    } else if (wanted instanceof JsonObject left && got instanceof JsonObject right) {
      Stream.concat(left.fieldNames().stream(), right.fieldNames().stream())
          .distinct()
          .filter(key -> !IGNORED.matcher(key).matches())
          .forEach(key -> compare(where + "." + key, key, member(left, key), member(right, key)));
    } else if (wanted instanceof JsonArray left
        && got instanceof JsonArray right
        && left.size() == right.size()) {
      List<Object> lefts = ordered(name, left);
      List<Object> rights = ordered(name, right);
      for (int i = 0; i < lefts.size(); i++) {
        compare(where + "[" + i + "]", "item", lefts.get(i), rights.get(i));
      }
    } else if (!plain(wanted).equals(plain(got))) {
      found.add(where + ": wanted " + Json.encode(wanted) + ", got " + Json.encode(got));
    }
  }

  /** Whether a save's answer has these two lists depends on what Magento had cached. */
  private static Object member(JsonObject object, String key) {
    return object.getValue(
        key,
        key.equals("product_links") || key.equals("tier_prices") ? new JsonArray() : "(absent)");
  }

  private static List<Object> ordered(String name, JsonArray items) {
    Comparator<Object> order =
        Comparator.comparing(
            item ->
                item instanceof JsonObject object
                    ? Members.pick(object, "attribute_code", "file", "value_index").encode()
                    : "");
    return UNORDERED.contains(name)
        ? items.stream().sorted(order).toList()
        : items.stream().toList();
  }

  private static String plain(Object value) {
    return VARIABLE.matcher(Json.encode(value)).replaceAll("");
  }
}
