package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Converts {@code custom_attributes} between a list of pairs and an object keyed by code. */
public final class CustomAttributes {
  private CustomAttributes() {}

  static JsonObject read(Object sent, UnaryOperator<String> backendType) {
    var values = new JsonObject();
    if (sent instanceof JsonObject byCode) {
      values.mergeIn(byCode);
    } else if (sent instanceof JsonArray pairs) {
      for (Object entry : pairs) {
        if (!(entry instanceof JsonObject pair)
            || !(pair.getValue("attribute_code", pair.getValue("attributeCode"))
                instanceof String code)) {
          throw Refusal.bad("A custom attribute is specified with a missing attribute code.");
        }
        if (!pair.containsKey("value")) {
          throw Refusal.bad("The \"" + code + "\" attribute code doesn't have a value set.");
        }
        values.put(code, pair.getValue("value"));
      }
    }
    values.forEach(
        entry -> check(entry.getKey(), entry.getValue(), backendType.apply(entry.getKey())));
    return values;
  }

  public static JsonObject pair(String code, Object value) {
    return JsonObject.of("attribute_code", code, "value", value);
  }

  private static void check(String code, @Nullable Object value, String backendType) {
    if (value == null || value.equals("")) {
      return;
    }
    try {
      if (backendType.equals("int")) {
        Scalars.integer(value);
      } else if (backendType.equals("decimal")) {
        Scalars.decimal(value);
      }
    } catch (Refusal refusal) {
      throw Refusal.bad("Attribute \"" + code + "\" has invalid value. " + refusal.sentence());
    }
  }
}
