package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the members of an object that a {@link Shape} has checked. */
public final class Members {
  private Members() {}

  public static boolean has(JsonObject object, String name) {
    return object.getValue(name) != null;
  }

  public static String text(JsonObject object, String name) {
    return has(object, name) ? Scalars.text(object.getValue(name)) : "";
  }

  public static int integer(JsonObject object, String name, int otherwise) {
    return has(object, name) ? Scalars.integer(object.getValue(name)) : otherwise;
  }

  public static boolean flag(JsonObject object, String name) {
    return has(object, name) && Scalars.flag(object.getValue(name));
  }

  public static Optional<BigDecimal> decimal(JsonObject object, String name) {
    return Optional.ofNullable(object.getValue(name)).map(Scalars::decimal);
  }

  public static JsonObject object(JsonObject object, String name) {
    return object.getValue(name) instanceof JsonObject member ? member : new JsonObject();
  }

  public static List<JsonObject> objects(JsonObject object, String name) {
    return list(object, name, JsonObject.class::cast);
  }

  public static <T> List<T> list(JsonObject object, String name, Function<Object, T> reader) {
    return object.getValue(name) instanceof JsonArray items
        ? items.stream().filter(Objects::nonNull).map(reader).toList()
        : List.of();
  }

  /** The named members that have a value, in the order given. */
  public static JsonObject pick(JsonObject object, String... names) {
    var picked = new JsonObject();
    for (String name : names) {
      if (has(object, name)) {
        picked.put(name, object.getValue(name));
      }
    }
    return picked;
  }

  public static JsonArray array(Stream<?> items) {
    var array = new JsonArray();
    items.forEachOrdered(array::add);
    return array;
  }
}
