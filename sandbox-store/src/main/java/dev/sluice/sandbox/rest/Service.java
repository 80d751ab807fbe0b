package dev.sluice.sandbox.rest;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;

/** Adds the routes of one PHP service. A route that writes names the PHP method behind it. */
public final class Service {
  private final Consumer<Route> table;
  private final String resource;
  private final String api;
  private final String phpClass;

  Service(Consumer<Route> table, String resource, String api, String phpClass) {
    this.table = table;
    this.resource = resource;
    this.api = api;
    this.phpClass = phpClass;
  }

  public Service get(String path, Function<Request, Object> action) {
    return add("GET", path, "get", Shape.arguments(), action);
  }

  public Service post(String path, String name, Shape shape, Function<Request, Object> action) {
    return add("POST", path, name, shape, action);
  }

  public Service put(String path, String name, Shape shape, Function<Request, Object> action) {
    return add("PUT", path, name, shape, action);
  }

  public Service delete(String path, String name, Consumer<Request> action) {
    return add(
        "DELETE",
        path,
        name,
        Shape.arguments(),
        request -> {
          action.accept(request);
          return true;
        });
  }

  private Service add(
      String method, String path, String name, Shape shape, Function<Request, Object> action) {
    String topic =
        String.join(".", "async.magento", api.replace('\\', '.'), name, method)
            .toLowerCase(Locale.ROOT);
    String service = "Magento\\" + phpClass + "::" + name;
    table.accept(
        new Route(method, List.of(path.split("/")), resource, topic, service, shape, action));
    return this;
  }
}
