package dev.sluice.sandbox.rest;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The table of routes, which direct calls and the Bulk API share. */
public final class Routes {
  /** A route, and the values that a path gave its variables. */
  public record Match(Route route, Map<String, String> variables) {}

  private final List<Route> routes = new ArrayList<>();

  /** Starts a group of routes that the PHP interface {@code api} serves. */
  public Service service(String resource, String api) {
    return service(resource, api, api.replace("\\Api\\", "\\Model\\").replace("Interface", ""));
  }

  public Service service(String resource, String api, String phpClass) {
    return new Service(routes::add, resource, api, phpClass);
  }

  public Match find(String method, List<String> path) {
    return routes.stream()
        .filter(route -> route.method().equals(method))
        .flatMap(route -> route.match(path).map(values -> new Match(route, values)).stream())
        .min(Comparator.comparingInt(match -> match.variables().size()))
        .orElseThrow(Routes::noRoute);
  }

  /** Runs a route for another, with no input limits. */
  public Object call(
      int storeId, String method, List<String> path, Map<String, String> query, JsonObject body) {
    Match match = find(method, path);
    return match
        .route()
        .action()
        .apply(
            new Request(
                storeId,
                match.variables(),
                query,
                match.route().shape().read(body, new InputLimits()),
                0,
                Integer.MAX_VALUE,
                true));
  }

  public Route findBulk(String method, List<String> path) {
    return routes.stream()
        .filter(route -> route.method().equals(method) && route.bulkPath().equals(path))
        .findFirst()
        .orElseThrow(Routes::noRoute);
  }

  public static Refusal noRoute() {
    return Refusal.missing("Request does not match any route.");
  }
}
