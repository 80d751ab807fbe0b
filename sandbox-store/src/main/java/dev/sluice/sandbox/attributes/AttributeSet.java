package dev.sluice.sandbox.attributes;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.Set;

/** An attribute set, with its groups by id and the codes of its attributes. */
public record AttributeSet(
    int id, String name, int sortOrder, Map<Integer, String> groups, Set<String> codes) {
  JsonObject json() {
    return JsonObject.of(
        "attribute_set_id",
        id,
        "attribute_set_name",
        name,
        "sort_order",
        sortOrder,
        "entity_type_id",
        4);
  }

  JsonObject groupJson(int groupId) {
    return JsonObject.of(
        "attribute_group_id",
        String.valueOf(groupId),
        "attribute_group_name",
        groups.get(groupId),
        "attribute_set_id",
        id);
  }
}
