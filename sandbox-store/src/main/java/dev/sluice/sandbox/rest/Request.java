package dev.sluice.sandbox.rest;

import static java.util.Objects.requireNonNull;

import io.vertx.core.json.JsonObject;
import java.util.Map;

/**
 * One call of a route, made directly or by the queue consumer.
 *
 * @param storeId the store view of the path, or 0 for {@code all}
 * @param consumerRun which start of the queue consumer makes the call, from 1; 0 for a direct call
 * @param newestAttribute the highest attribute id that the running process knows of
 * @param byModule whether it stands in for the module, which reads and writes the tables and so has
 *     none of the routes' habits
 */
public record Request(
    int storeId,
    Map<String, String> variables,
    Map<String, String> query,
    JsonObject body,
    int consumerRun,
    int newestAttribute,
    boolean byModule) {

  public static Request direct(
      int storeId, Map<String, String> variables, Map<String, String> query, JsonObject body) {
    return new Request(storeId, variables, query, body, 0, Integer.MAX_VALUE, false);
  }

  public boolean queued() {
    return consumerRun > 0;
  }

  public String text(String variable) {
    return requireNonNull(variables.get(variable), variable);
  }

  public int number(String variable) {
    return Scalars.integer(text(variable));
  }

  public JsonObject object(String argument) {
    return body.getJsonObject(argument);
  }
}
