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
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The web server in front of the store, where calls are delayed, refused, lost and logged. */
final class Host implements Handler<RoutingContext> {
  /** The size of nginx's buffer, which must hold the line with its ending. */
  private static final int LONGEST_REQUEST_LINE = 8 * 1024;

  private final Context context;
  private final Dispatcher dispatcher;
  private final Storefront storefront;
  private final Faults faults;
  private final CallLog log;

  Host(Context context, Dispatcher dispatcher, Storefront storefront, Faults faults, CallLog log) {
    this.context = context;
    this.dispatcher = dispatcher;
    this.storefront = storefront;
    this.faults = faults;
    this.log = log;
  }

  @Override
  public void handle(RoutingContext exchange) {
    long atMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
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
            context.owner().setTimer(latency, timer -> answer(request, body, atMillis));
          } else {
            answer(request, body, atMillis);
          }
        });
  }

  private void answer(HttpServerRequest request, Buffer body, long atMillis) {
    String method = request.method().name();
    String path = request.path();
    Object json = parse(body);
    int items = body.length() == 0 ? 0 : items(json);
    Optional<Integer> errorPage =
        isTooLong(request)
            ? Optional.of(414)
            : faults.stalls(method, path, context, () -> dispatcher.answer(request, json))
                ? Optional.of(504)
                : faults.errorPage(method, path, body.length());
    Content content =
        errorPage
            .map(Content::errorPage)
            .or(() -> storefront.serve(method, path))
            .orElseGet(() -> Content.json(dispatcher.answer(request, json)));
    log.end(new Call(method, path, items, content.status(), atMillis));
    if (errorPage.isEmpty() && faults.losesAnswer(method, path)) {
      request.connection().close();
    } else {
      send(request.response(), content);
    }
  }

  private static boolean isTooLong(HttpServerRequest request) {
    String line = request.method().name() + " " + request.uri() + " HTTP/1.1\r\n";
    return line.length() > LONGEST_REQUEST_LINE;
  }

  private static void send(HttpServerResponse response, Content content) {
    if (response.closed()) {
      return;
    }
    if (content.status() == 429) {
      response.putHeader("Retry-After", "1");
    }
    response
        .setStatusCode(content.status())
        .putHeader("Content-Type", content.type())
        .end(content.body());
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
