package dev.sluice.sandbox;

import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The web server in front of the store, where calls are delayed, refused, lost and logged. */
final class Host implements Handler<RoutingContext> {
  private final Context context;
  private final Dispatcher dispatcher;
  private final Faults faults;
  private final CallLog log;

  Host(Context context, Dispatcher dispatcher, Faults faults, CallLog log) {
    this.context = context;
    this.dispatcher = dispatcher;
    this.faults = faults;
    this.log = log;
  }

  @Override
  public void handle(RoutingContext exchange) {
    HttpServerRequest request = exchange.request();
    Buffer body = requireNonNullElse(exchange.body().buffer(), Buffer.buffer());
    log.begin();
    Future<Void> released =
        faults
            .hold(request.method().name(), request.path())
            .map(hold -> Future.fromCompletionStage(hold.enter(), context))
            .orElseGet(Future::succeededFuture);
    released.onSuccess(
        unused -> {
          int latency = faults.latency();
          if (latency > 0) {
            context.owner().setTimer(latency, timer -> answer(request, body));
          } else {
            answer(request, body);
          }
        });
  }

  private void answer(HttpServerRequest request, Buffer body) {
    String method = request.method().name();
    Object json = parse(body);
    int items = body.length() == 0 ? 0 : items(json);
    Optional<Integer> errorPage = faults.errorPage(method, request.path(), body.length());
    if (errorPage.isPresent()) {
      log.end(new Call(method, request.path(), items, errorPage.get()));
      sendPage(request.response(), errorPage.get());
      return;
    }
    Dispatcher.Answer answer = dispatcher.answer(request, json);
    log.end(new Call(method, request.path(), items, answer.status()));
    if (faults.losesAnswer(method, request.path())) {
      request.connection().close();
    } else {
      send(
          request.response().setStatusCode(answer.status()),
          "application/json",
          Json.encodeToBuffer(answer.body()));
    }
  }

  private static void sendPage(HttpServerResponse response, int status) {
    String title = status + " " + response.setStatusCode(status).getStatusMessage();
    if (status == 429) {
      response.putHeader("Retry-After", "1");
    }
    send(
        response,
        "text/html",
        Buffer.buffer(
            "<html><head><title>"
                + title
                + "</title></head><body><h1>"
                + title
                + "</h1></body></html>"));
  }

  private static void send(HttpServerResponse response, String type, Buffer body) {
    if (!response.closed()) {
      response.putHeader("Content-Type", type + "; charset=utf-8").end(body);
    }
  }

  private static @Nullable Object parse(Buffer body) {
    try {
      return body.length() == 0 ? new JsonObject() : Json.decodeValue(body);
    } catch (DecodeException e) {
      return null;
    }
  }

  private static int items(@Nullable Object body) {
    Stream<?> values =
        body instanceof JsonObject object
            ? object.fieldNames().stream().map(object::getValue)
            : Stream.ofNullable(body);
    return values
        .filter(JsonArray.class::isInstance)
        .map(list -> ((JsonArray) list).size())
        .findFirst()
        .orElse(1);
  }
}
