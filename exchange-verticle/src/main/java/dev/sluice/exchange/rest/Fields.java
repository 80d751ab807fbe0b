package dev.sluice.exchange.rest;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/** Reads the values in the store's answers, which come as texts and numbers alike. */
public final class Fields {
  private Fields() {}

  /** Empty for no value. Yes and no are 1 and 0, and a list is parted by commas. */
  public static String text(JsonNode value) {
    if (value.isNumber()) {
      return Decimals.plain(value.decimalValue());
    }
    if (value.isBoolean()) {
      return value.asBoolean() ? "1" : "0";
    }
    return value.isArray()
        ? value.valueStream().map(Fields::text).collect(joining(","))
        : value.asText("");
  }

  public static BigDecimal number(JsonNode value) {
    String text = text(value);
    return text.isEmpty() ? BigDecimal.ZERO : new BigDecimal(text);
  }

  /** An entity's plain fields and its custom attributes together, by name. */
  public static Map<String, String> values(JsonNode entity) {
    Map<String, String> values = new HashMap<>();
    entity.forEachEntry(
        (name, value) -> {
          if (value.isValueNode()) {
            values.put(name, text(value));
          }
        });
    entity
        .path("custom_attributes")
        .forEach(
            attribute ->
                values.putIfAbsent(
                    attribute.path("attribute_code").asText(), text(attribute.path("value"))));
    return values;
  }

  /** Adds a custom attribute to an entity that is to be saved. An empty text clears it. */
  public static void putCustom(ObjectNode entity, String code, String value) {
    entity
        .withArrayProperty("custom_attributes")
        .addObject()
        .put("attribute_code", code)
        .put("value", value.isEmpty() ? null : value);
  }
}
