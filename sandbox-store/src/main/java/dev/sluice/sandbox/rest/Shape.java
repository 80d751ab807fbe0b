package dev.sluice.sandbox.rest;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The fields that a request may hold, and their types. Reading converts each value to its type and
 * each name to snake case, so a route needs no checks of its own.
 */
public final class Shape {
  private interface Field {
    Object read(Object value, InputLimits limits);
  }

  private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

  private final String type;
  private final Map<String, Field> fields = new LinkedHashMap<>();

  private final Set<String> optional = new HashSet<>();

  private Shape(String type) {
    this.type = type;
  }

  /** The top of a body, where every named field is required and any other is ignored. */
  public static Shape arguments() {
    return new Shape("");
  }

  /** An object of the PHP interface {@code Magento\module\Api\Data\nameInterface}. */
  public static Shape of(String module, String name) {
    return new Shape("\\Magento\\" + module + "\\Api\\Data\\" + name + "Interface")
        .any("extension_attributes");
  }

  public Shape text(String... names) {
    return add((value, limits) -> Scalars.text(value), names);
  }

  public Shape integer(String... names) {
    return add((value, limits) -> Scalars.integer(value), names);
  }

  public Shape decimal(String... names) {
    return add((value, limits) -> Scalars.json(Scalars.decimal(value)), names);
  }

  public Shape flag(String... names) {
    return add((value, limits) -> Scalars.flag(value), names);
  }

  public Shape any(String... names) {
    return add((value, limits) -> value, names);
  }

  /** Arguments that may be left out, and are not checked. */
  public Shape optional(String... names) {
    optional.addAll(List.of(names));
    return any(names);
  }

  public Shape texts(String name) {
    return add((value, limits) -> each(value, "string[]", Scalars::text), name);
  }

  public Shape integers(String name) {
    return add((value, limits) -> each(value, "int[]", Scalars::integer), name);
  }

  public Shape object(String name, Shape shape) {
    return add(shape::read, name);
  }

  public Shape list(String name, Shape shape) {
    return add(
        (value, limits) -> {
          if (value instanceof JsonArray items) {
            limits.checkList(shape.type, items.size());
          }
          return each(value, shape.type + "[]", item -> shape.read(item, limits));
        },
        name);
  }

  /** Reads {@code custom_attributes} as an object of codes and values, given each code's type. */
  public Shape customAttributes(UnaryOperator<String> backendType) {
    return add((value, limits) -> CustomAttributes.read(value, backendType), "custom_attributes");
  }

  public JsonObject read(Object value, InputLimits limits) {
    JsonObject sent = asObject(value);
    return type.isEmpty() ? readArguments(sent, limits) : readFields(sent, limits);
  }

  /** The snake-case form of a name, since Magento takes both forms. */
  public static String snake(String name) {
    return WORD_START.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  private JsonObject readArguments(JsonObject sent, InputLimits limits) {
    var read = new JsonObject();
    fields.forEach(
        (name, field) -> {
          Object value = sent.getValue(name, sent.getValue(snake(name)));
          if (value != null) {
            read.put(name, field.read(value, limits));
          } else if (!optional.contains(name)) {
            throw Refusal.required(name);
          }
        });
    return read;
  }

  private JsonObject readFields(JsonObject sent, InputLimits limits) {
    var read = new JsonObject();
    for (String key : sent.fieldNames()) {
      String name = fields.containsKey(key) ? key : snake(key);
      Field field = fields.get(name);
      if (field == null) {
        throw Refusal.internal();
      }
      Object value = sent.getValue(key);
      try {
        read.put(name, value == null ? null : field.read(value, limits));
      } catch (Refusal refusal) {
        boolean wrongType = refusal.status() == 400 && !refusal.body().containsKey("parameters");
        throw wrongType
            ? Refusal.bad("Error occurred during \"" + key + "\" processing. " + refusal.sentence())
            : refusal;
      }
    }
    return read;
  }

  private JsonObject asObject(Object value) {
    if (value instanceof JsonObject object) {
      return object;
    }
    if (value instanceof JsonArray) {
      return new JsonObject();
    }
    throw Scalars.wrongType(value, type);
  }

  private Shape add(Field field, String... names) {
    for (String name : names) {
      fields.put(name, field);
    }
    return this;
  }

  private static JsonArray each(Object value, String type, UnaryOperator<Object> reader) {
    if (!(value instanceof JsonArray items)) {
      throw Scalars.wrongType(value, type);
    }
    var read = new JsonArray();
    for (Object item : items) {
      read.add(reader.apply(requireNonNullElse(item, "")));
    }
    return read;
  }
}
