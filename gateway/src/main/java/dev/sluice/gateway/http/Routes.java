package dev.sluice.gateway.http;

import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import java.util.HashSet;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import java.util.Map;
import dev.sluice.shared.settings.NodeContext;
import java.util.Optional;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Set;
import dev.sluice.shared.bus.Threads;
import java.io.UncheckedIOException;
import dev.sluice.shared.bus.Wire;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;

/** Makes the routes that openapi.yaml describes. Each is answered on a thread of its own, which may block. */
final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  /** Answers with something that Jackson can write, or with a {@link Download}. */
  interface Operation {
    Object answer(ApiCall call) throws IOException;
  }

  /** An answer that is not JSON. It is written no faster than the client reads. */
  record Download(String contentType, Map<String, String> headers, Iterator<String> parts) {}

  private final Router router;
  private final Tokens tokens;
  private final NodeContext node;

  Routes(Router router, Tokens tokens, NodeContext node) {
    this.router = router;
    this.tokens = tokens;
    this.node = node;
  }

  static JsonNode description() {
    try (InputStream yaml = Routes.class.getResourceAsStream("/openapi.yaml")) { return new YAMLMapper().readTree(yaml); } catch (IOException e) { throw new UncheckedIOException(e); }
  }

  /** Takes the operations by their operationId. Paths match in the order of the file. */
  void bind(Map<String, Operation> operations) {
    Set<String> unbound = new HashSet<>(operations.keySet());
    description().path("paths").forEachEntry((path, methods) -> methods.forEachEntry((method, described) -> {
      if (!described.has("operationId")) { return; }
      String id = described.path("operationId").asText();
      Operation operation = requireNonNull(operations.get(id), id);
      unbound.remove(id);
      for (String prefix : List.of("", "/rest", "/rest/all", "/rest/default")) {
        router.route(HttpMethod.valueOf(method.toUpperCase(Locale.ROOT)), prefix + path.replaceAll("\\{(\\w+)}", ":$1")).handler(context -> handle(context, described, operation));
      }
    }));
    if (!unbound.isEmpty()) { throw new IllegalStateException("openapi.yaml lacks " + unbound); }
    Map.of(400, "The request is malformed.", 404, "Request does not match any route.", 405, "The route does not take this method.")
        .forEach((status, message) -> router.errorHandler(status, context -> fail(context.response(), new ApiError(status, message))));
  }

  private void handle(RoutingContext context, JsonNode described, Operation operation) {
    boolean open = described.path("security").isArray() && described.path("security").isEmpty();
    Optional<Tokens.Caller> caller = open ? Optional.of(Tokens.NOBODY) : tokens.find(context.request().getHeader("Authorization"));
    if (caller.isEmpty()) {
      fail(context.response().putHeader("WWW-Authenticate", "Bearer"), new ApiError(401, "The token is missing or wrong. Send it as \"Authorization: Bearer TOKEN\"."));
      return;
    }
    ApiCall call = new ApiCall(context, caller.get(), node);
    Threads.start(() -> {
      try {
        send(context.response(), operation.answer(call));
      } catch (IOException | RuntimeException e) {
        call.discardBody();
        fail(context.response(), errorOf(e));
      }
    });
  }

  private static ApiError errorOf(Exception e) {
    if (e instanceof ApiError error) { return error; }
    if (e instanceof HandedBack) { return new ApiError(503, Causes.of(e)); }
    if (e instanceof IOException) { return new ApiError(400, "The request's body could not be read: " + Causes.of(e)); }
    LOG.error("A request failed", e);
    return new ApiError(500, "Sluice met a fault of its own. The gateway's log has the details.");
  }

  private static void send(HttpServerResponse response, Object answer) {
    response.putHeader("X-Content-Type-Options", "nosniff");
    if (answer instanceof Download download) {
      response.putHeader("Content-Type", download.contentType()).setChunked(true).headers().addAll(download.headers());
      while (download.parts().hasNext()) {
        if (!Threads.await(response.write(download.parts().next()).map(true).otherwise(false))) { return; }
      }
      response.end();
    } else {
      response.putHeader("Content-Type", "application/json; charset=utf-8").end(Wire.toJson(answer));
    }
  }

  static void fail(HttpServerResponse response, ApiError error) {
    if (response.headWritten()) {
      // The client must not take a part of a download for all of it.
      response.reset();
    } else {
      send(response.setStatusCode(error.status()), error.body());
    }
  }
}
