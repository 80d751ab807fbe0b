package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** An error answer. As in Magento, the message keeps its placeholders beside their values. */
public final class Refusal extends RuntimeException {
  private final int status;
  private final JsonObject body;

  public Refusal(int status, JsonObject body) {
    super(body.getString("message"), null, false, false);
    this.status = status;
    this.body = body;
  }

  public static Refusal bad(String message, Object... parameters) {
    return numbered(400, message, parameters);
  }

  public static Refusal missing(String message, Object... parameters) {
    return numbered(404, message, parameters);
  }

  public static Refusal named(int status, String message, JsonObject parameters) {
    return new Refusal(status, JsonObject.of("message", message, "parameters", parameters));
  }

  public static Refusal required(String field) {
    return named(
        400, "\"%fieldName\" is required. Enter and try again.", JsonObject.of("fieldName", field));
  }

  public static Refusal invalid(String field, Object value) {
    return named(
        400,
        "Invalid value of \"%value\" provided for the %fieldName field.",
        JsonObject.of("fieldName", field, "value", value));
  }

  public static Refusal noSuchEntity(String field, Object value) {
    return named(
        404,
        "No such entity with %fieldName = %fieldValue",
        JsonObject.of("fieldName", field, "fieldValue", value));
  }

  public static Refusal emptyAttribute(String label) {
    return bad("The \"" + label + "\" attribute value is empty. Set the attribute and try again.");
  }

  public static Refusal internal() {
    return numbered(
        500,
        "Internal Error. Details are available in Magento log file. Report ID: webapi-"
            + Long.toHexString(System.nanoTime()));
  }

  private static Refusal numbered(int status, String message, Object... parameters) {
    var body = JsonObject.of("message", message);
    return new Refusal(
        status, parameters.length == 0 ? body : body.put("parameters", JsonArray.of(parameters)));
  }

  public int status() {
    return status;
  }

  public JsonObject body() {
    return body;
  }

  /** The message with its placeholders filled in, as a bulk operation reports it. */
  public String sentence() {
    String sentence = body.getString("message");
    if (body.getValue("parameters") instanceof JsonArray values) {
      for (int i = 0; i < values.size(); i++) {
        sentence = sentence.replace("%" + (i + 1), String.valueOf(values.getValue(i)));
      }
    } else if (body.getValue("parameters") instanceof JsonObject values) {
      for (var value : values) {
        sentence = sentence.replace("%" + value.getKey(), String.valueOf(value.getValue()));
      }
    }
    return sentence;
  }
}
