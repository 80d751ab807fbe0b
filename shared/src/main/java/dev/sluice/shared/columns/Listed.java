package dev.sluice.shared.columns;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.CustomerItem;
import dev.sluice.shared.staging.Target;
import dev.sluice.shared.text.DataFiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A column as its import type's file lists it, such as stock.yml. A file has the columns by group,
 * in the order in which people are offered them. A column that is not there is offered only if it
 * is a store's attribute.
 *
 * @param label null, like the kind, where the store's attribute tells it. The store's label wins.
 * @param internal exported, but not offered for mapping
 */
record Listed(
    String group,
    @Nullable String label,
    Target.@Nullable Kind kind,
    List<String> aliases,
    boolean internal) {
  private static final Map<String, JsonNode> FILES = new ConcurrentHashMap<>();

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
    FILES
        .computeIfAbsent(type, Listed::file)
        .forEachEntry(
            (group, columns) ->
                columns.forEachEntry((code, json) -> listed.put(code, read(group, json))));
    return listed;
  }

  private static JsonNode file(String type) {
    return Listed.class.getResource(type + ".yml") == null
        ? MissingNode.getInstance()
        : DataFiles.yaml(Listed.class, type + ".yml");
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
