package dev.sluice.exchange.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import java.util.List;

/** REST calls on a product attribute and its options, made so that the store loses nothing. */
public final class OptionCalls {
  public static final String ATTRIBUTES = "V1/products/attributes";

  private static final String DEFAULT = "default_value";

  private OptionCalls() {}

  public static String route(String code) {
    return ATTRIBUTES + "/" + code;
  }

  /**
   * The body of a save that changes nothing, since the store resets some of what a save leaves out.
   * It keeps is_filterable, which REST would cut from "with no results too" down to yes.
   */
  public static ObjectNode unchanged(JsonNode attribute) {
    return attribute
        .<ObjectNode>deepCopy()
        .remove(List.of("options", "extension_attributes", "is_filterable"));
  }

  public static void save(StoreReader store, ObjectNode attribute) {
    store.call(
        StoreCall.put(
            route(attribute.path("attribute_code").asText()),
            Wire.object().set("attribute", attribute)));
  }

  /**
   * Adds an option. That clears a dropdown's default, so follow it with {@link #restoreDefault}.
   *
   * @param attribute as REST gave it before
   */
  public static void add(StoreReader store, JsonNode attribute, String label, int sortOrder) {
    ObjectNode option = Wire.object().put("label", label).put("sort_order", sortOrder);
    // The store takes a label such as 38 for the option with that id, and refuses it as known.
    // It does not look at the label for store 0, which is the one that it keeps.
    if (label.matches("[\\d.]+")) {
      option
          .put("label", "new " + label)
          .putArray("store_labels")
          .addObject()
          .put("store_id", 0)
          .put("label", label);
    }
    store.call(
        StoreCall.post(
            route(attribute.path("attribute_code").asText()) + "/options",
            Wire.object().set("option", option),
            StoreCall.Effect.ONCE));
  }

  /** Takes the attribute as REST gave it before options were added. */
  public static void restoreDefault(StoreReader store, JsonNode attribute) {
    String before = attribute.path(DEFAULT).asText("");
    if (before.isEmpty()) {
      return;
    }
    JsonNode now = store.call(StoreCall.get(route(attribute.path("attribute_code").asText())));
    if (now.path(DEFAULT).asText("").isEmpty()) {
      save(store, unchanged(now).put(DEFAULT, before));
    }
  }
}
