package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.NodeContext;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes the routes that openapi.yaml describes. Each is answered on a thread of its own, which may
 * block.
 */
final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  /** Answers with something that Jackson can write, or with a {@link Download}. */
  interface Operation {
    Object answer(ApiCall call) throws IOException;
  }

  /** An answer that is not JSON. It is written no faster than the client reads. */
  record Download(String contentType, Map<String, String> headers, Iterator<String> parts) {
    static Download of(String contentType, String text) {
      return new Download(contentType, Map.of(), List.of(text).iterator());
    }

    static Download csv(String filename, Stream<String> parts) {
      return new Download(
          "text/csv; charset=utf-8",
          Map.of("Content-Disposition", "attachment; filename=\"" + filename + "\""),
          parts.iterator());
    }
  }

  /** A file to save, of any kind. */
  record Bytes(String filename, InputStream content) {}

  private final Router router;
  private final Tokens tokens;
  private final NodeContext node;

  Routes(Router router, Tokens tokens, NodeContext node) {
    this.router = router;
    this.tokens = tokens;
    this.node = node;
  }

  private static JsonNode description() {
    try {
      return new YAMLMapper().readTree(DocsResource.resource(DocsResource.DESCRIPTION));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes the operations by their operationId. Paths match in the order of the file. */
  void bind(Map<String, Operation> operations) {
    Set<String> unbound = new HashSet<>(operations.keySet());
    description()
        .path("paths")
        .forEachEntry(
            (path, methods) ->
                methods.forEachEntry(
                    (method, described) -> {
                      if (!described.has("operationId")) {
                        return;
                      }
                      String id = described.path("operationId").asText();
                      Operation operation = requireNonNull(operations.get(id), id);
                      unbound.remove(id);
                      for (String prefix : List.of("", "/rest", "/rest/all", "/rest/default")) {
                        router
                            .route(
                                HttpMethod.valueOf(method.toUpperCase(Locale.ROOT)),
                                prefix + path.replaceAll("\\{(\\w+)}", ":$1"))
                            .handler(context -> handle(context, described, operation));
                      }
                    }));
    if (!unbound.isEmpty()) {
      throw new IllegalStateException("openapi.yaml lacks " + unbound);
    }
    Map.of(
            400,
            "The request is malformed.",
            404,
            "Request does not match any route.",
            405,
            "The route does not take this method.")
        .forEach(
            (status, message) ->
                router.errorHandler(
                    status, context -> fail(context.response(), new ApiError(status, message))));
  }

  private void handle(RoutingContext context, JsonNode described, Operation operation) {
    // The body waits while the ledger is asked whose the token is.
    HttpServerRequest request = context.request().pause();
    admit(request, described)
        .map(caller -> new ApiCall(context, caller, node))
        .onSuccess(call -> answer(context, call, operation))
        .onFailure(
            refused -> {
              request.resume();
              fail(context.response(), errorOf(refused));
            });
  }

  /** A viewer may GET, and call what is marked as x-reads, since it changes nothing of others'. */
  private Future<Caller> admit(HttpServerRequest request, JsonNode described) {
    if (described.path("security").isArray() && described.path("security").isEmpty()) {
      return Future.succeededFuture(Caller.NOBODY);
    }
    boolean reads =
        request.method().equals(HttpMethod.GET) || described.path("x-reads").asBoolean();
    return tokens
        .identify(request.getHeader("Authorization"), request.remoteAddress(), request.headers())
        .map(
            caller -> {
              if (caller.readOnly() && !reads) {
                throw new ApiError(403, caller.described() + " may only read.");
              }
              return caller;
            });
  }

  private static void answer(RoutingContext context, ApiCall call, Operation operation) {
    Threads.start(
        () -> {
          try {
            Object answer = operation.answer(call);
            if (answer instanceof Bytes file) {
              send(context.response(), file);
            } else {
              send(context.response(), answer);
            }
          } catch (IOException | RuntimeException e) {
            call.discardBody();
            fail(context.response(), errorOf(e));
          }
        });
  }

  private static ApiError errorOf(Throwable e) {
    if (e instanceof ApiError error) {
      return error;
    }
    if (e instanceof HandedBack) {
      return new ApiError(503, Causes.of(e));
    }
    if (e instanceof ImportFault || e instanceof PassingFault) {
      return new ApiError(502, Causes.of(e));
    }
    if (e instanceof IOException) {
      return new ApiError(400, "The request's body could not be read: " + Causes.of(e));
    }
    LOG.error("A request failed", e);
    return new ApiError(500, "Sluice met a fault of its own. The gateway's log has the details.");
  }

  private static void send(HttpServerResponse response, Bytes file) throws IOException {
    try (InputStream content = file.content()) {
      response
          .putHeader("Content-Type", "application/octet-stream")
          .putHeader(
              "Content-Disposition",
              "attachment; filename*=UTF-8''" + StoreCall.encode(file.filename()))
          .setChunked(true);
      for (byte[] part = content.readNBytes(1 << 16);
          part.length > 0 && !response.closed();
          part = content.readNBytes(1 << 16)) {
        Threads.await(response.write(Buffer.buffer(part)).otherwiseEmpty());
      }
      response.end();
    }
  }

  private static void send(HttpServerResponse response, Object answer) {
    response.putHeader("X-Content-Type-Options", "nosniff");
    if (answer instanceof Download download) {
      response
          .putHeader("Content-Type", download.contentType())
          .setChunked(true)
          .headers()
          .addAll(download.headers());
      while (download.parts().hasNext()) {
        if (!Threads.await(response.write(download.parts().next()).map(true).otherwise(false))) {
          return;
        }
      }
      response.end();
    } else {
      response
          .putHeader("Content-Type", "application/json; charset=utf-8")
          .end(Wire.toJson(answer));
    }
  }

  static void fail(HttpServerResponse response, ApiError error) {
    if (response.headWritten()) {
      // The client must not take a part of a download for all of it.
      response.reset();
    } else {
      response
          .headers()
          .remove("Content-Disposition")
          .addAll(
              Map.of(401, Map.of("WWW-Authenticate", "Bearer"), 429, Map.of("Retry-After", "60"))
                  .getOrDefault(error.status(), Map.of()));
      send(response.setStatusCode(error.status()), error.body());
    }
  }
}
