package dev.sluice.shared.columns;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.DataFiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column as columns.yml lists it.
 *
 * @param label null, like the kind, where the store's attribute tells it
 */
record Listed(
    String group,
    @Nullable String label,
    Target.@Nullable Kind kind,
    List<String> aliases,
    boolean internal) {
  private static final JsonNode ALL = DataFiles.yaml(Listed.class, "columns.yml");

  /** By code, in their order. None for a plugin's type. */
  static Map<String, Listed> of(String type) {
    Map<String, Listed> listed = new LinkedHashMap<>();
    if (type.equals("customer_composite")) {
      listed.putAll(of("customer"));
      of("customer_address")
          .forEach(
              (code, column) ->
                  listed.putIfAbsent(
                      code.startsWith("_") ? code : CustomerItem.ADDRESS_PREFIX + code, column));
      listed.remove("_email");
    }
    ALL.path(type)
        .forEachEntry(
            (group, columns) ->
                columns.forEachEntry((code, json) -> listed.put(code, read(group, json))));
    return listed;
  }

  private static Listed read(String group, JsonNode json) {
    return new Listed(
        group,
        json.path("label").textValue(),
        Wire.JSON.convertValue(json.get("kind"), Target.Kind.class),
        json.path("aliases").valueStream().map(JsonNode::asText).toList(),
        json.path("internal").asBoolean());
  }
}
