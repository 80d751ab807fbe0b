package dev.sluice.sandbox;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.sandbox.rest.FatalError;
import dev.sluice.sandbox.rest.Projection;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Route;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Target;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a REST call to its route, or into the queue, once its caller is known. */
final class Dispatcher {
  record Answer(int status, @Nullable Object body) {}

  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  private final Installation installation;

  Dispatcher(Installation installation) {
    this.installation = installation;
  }

  /** Answers a call, whose body is null if it is not JSON. */
  Answer answer(HttpServerRequest http, @Nullable Object body) {
    try {
      Target target = Target.parse(http.path(), http.query());
      int storeId = StoreView.ofScope(target.scope()).id();
      Answer answer =
          target.mode() == Target.Mode.DIRECT
              ? call(http, target, storeId, body)
              : enqueue(http, target, storeId, body);
      String fields = target.query().get("fields");
      Object shown = installation.language.labels(answer.body());
      return new Answer(
          answer.status(), fields == null ? shown : Projection.parse(fields).apply(shown));
    } catch (Refusal refusal) {
      return new Answer(refusal.status(), installation.language.message(refusal.body()));
    } catch (FatalError e) {
      return new Answer(500, Refusal.internal().body());
    } catch (RuntimeException e) {
      LOG.error("The sandbox store failed on {} {}", http.method(), http.path(), e);
      return new Answer(500, Refusal.internal().body());
    }
  }

  private Answer call(HttpServerRequest http, Target target, int storeId, @Nullable Object body) {
    Routes.Match match = installation.routes.find(http.method().name(), target.path());
    Route route = match.route();
    authorize(http, route);
    installation.limits.checkPage(target.query());
    JsonObject arguments = route.shape().read(decoded(body), installation.limits);
    return new Answer(
        200,
        route
            .action()
            .apply(Request.direct(storeId, match.variables(), target.query(), arguments)));
  }

  private Answer enqueue(
      HttpServerRequest http, Target target, int storeId, @Nullable Object body) {
    String method = http.method().name();
    if (method.equals("GET")) {
      throw Routes.noRoute();
    }
    boolean bulk = target.mode() == Target.Mode.BULK;
    Routes.Match match =
        bulk
            ? new Routes.Match(installation.routes.findBulk(method, target.path()), Map.of())
            : installation.routes.find(method, target.path());
    authorize(http, match.route());
    Object sent = decoded(body);
    if (sent instanceof JsonObject item) {
      match.variables().forEach(item::put);
    }
    return new Answer(
        202,
        installation.bulks.accept(
            match.route(),
            storeId,
            bulk && sent instanceof JsonArray items ? items : JsonArray.of(sent)));
  }

  private void authorize(HttpServerRequest http, Route route) {
    String authorization = requireNonNullElse(http.getHeader("Authorization"), "");
    // Magento skips what stands before it, such as basic auth.
    boolean signed = authorization.contains("OAuth ");
    if (signed) {
      installation.integration.verify(
          authorization,
          http.method().name(),
          requireNonNullElse(http.getHeader("X-Forwarded-Proto"), "http")
              + "://"
              + http.getHeader("Host")
              + http.path(),
          requireNonNullElse(http.query(), ""));
    }
    boolean known = signed || installation.tokens.accepts(authorization);
    if (!route.resource().isEmpty() && !(known && installation.rights.allows(route.resource()))) {
      throw Refusal.named(
          401,
          "The consumer isn't authorized to access %resources.",
          JsonObject.of("resources", route.resource()));
    }
  }

  private static Object decoded(@Nullable Object body) {
    if (body == null) {
      throw Refusal.bad("Decoding error.");
    }
    return body;
  }
}
