package dev.sluice.exchange.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.Outbound;
import dev.sluice.shared.settings.Password;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.web.AddressPolicy;
import dev.sluice.shared.web.HttpClients;
import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.net.SocketAddress;
import io.vertx.ext.web.client.HttpRequest;
import io.vertx.ext.web.client.HttpResponse;
import io.vertx.ext.web.client.WebClient;
import io.vertx.ext.web.client.WebClientOptions;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** A node's connection to one store: its HTTP calls, its admin token and its throttle. */
public final class StoreConnection {
  private static final Duration ANSWER_WAIT = Duration.ofMinutes(5);

  private final WebClient web;
  private final StoreSettings settings;
  private final AddressPolicy policy;
  private final Throttle throttle;
  private @Nullable String token;

  /** The policy holds only for a store that was typed in. */
  public StoreConnection(
      Vertx vertx, StoreSettings settings, int callsAtOnce, AddressPolicy policy) {
    // Connections are dropped sooner than web servers drop them, so that no call meets a closing
    // one.
    WebClientOptions options =
        new WebClientOptions()
            .setUserAgent("Sluice")
            .setFollowRedirects(false)
            .setConnectTimeout(10_000)
            .setKeepAliveTimeout(3)
            .setDecompressionSupported(true)
            .setMaxChunkSize(64 * 1024);
    Outbound outbound = settings.approach().outbound();
    HttpClients.trust(options, outbound, settings.approach().certificate());
    Optional.ofNullable(outbound.proxy())
        .map(HttpClients::options)
        .ifPresent(options::setProxyOptions);
    this.web = WebClient.create(vertx, options, new PoolOptions().setHttp1MaxSize(callsAtOnce));
    this.settings = settings;
    this.policy = policy;
    this.throttle = new Throttle(callsAtOnce);
  }

  public StoreSettings settings() {
    return settings;
  }

  Obstacles obstacles() {
    return new Obstacles(settings);
  }

  Throttle throttle() {
    return throttle;
  }

  /**
   * The admin token, fetched by the first thread that needs one. The refused one is not given
   * again.
   */
  synchronized String token(@Nullable String refused, Supplier<String> login) {
    if (token == null || token.equals(refused)) {
      token = null;
      token = login.get();
    }
    return token;
  }

  static String path(StoreCall call) {
    return "/rest/" + call.scope() + "/" + call.route();
  }

  Reply send(StoreCall call, @Nullable Buffer body, @Nullable String authorization) {
    String query =
        call.query().entrySet().stream()
            .map(
                entry ->
                    StoreCall.encode(entry.getKey()) + "=" + StoreCall.encode(entry.getValue()))
            .collect(joining("&"));
    Future<HttpResponse<Buffer>> sent =
        request(
                HttpMethod.valueOf(call.method()),
                path(call) + (query.isEmpty() ? "" : "?" + query),
                authorization)
            .map(
                request ->
                    request
                        .putHeader("Accept", "application/json")
                        .putHeader("Content-Type", "application/json"))
            .compose(request -> body == null ? request.send() : request.sendBuffer(body));
    AsyncResult<HttpResponse<Buffer>> result =
        Threads.await(sent.transform(Future::succeededFuture));
    if (result.failed()) {
      obstacles().check(result.cause());
      return Reply.of(result.cause());
    }
    return Reply.of(result.result());
  }

  /** Throws a Refusal that may pass if the store gives no answer, or is busy. */
  Optional<byte[]> download(String path, String type) {
    AsyncResult<HttpResponse<Buffer>> result =
        Threads.await(
            request(HttpMethod.GET, path, null)
                .compose(HttpRequest::send)
                .transform(Future::succeededFuture));
    HttpResponse<Buffer> response = result.result();
    if (result.failed() || response.statusCode() == 429 || response.statusCode() >= 500) {
      throw new Refusal(
          Refusal.Kind.PASSING,
          result.failed() ? Causes.of(result.cause()) : "HTTP " + response.statusCode());
    }
    return Optional.ofNullable(
            response.statusCode() == 200
                    && Strings.CI.startsWith(response.getHeader("Content-Type"), type)
                ? response.body()
                : null)
        .map(Buffer::getBytes);
  }

  /**
   * Throws an ImportFault if the rules on addresses forbid it. A host that is not known fails it,
   * like any store that gives no answer.
   */
  private Future<HttpRequest<Buffer>> request(
      HttpMethod method, String path, @Nullable String login) {
    String url = settings.url() + path;
    HttpRequest<Buffer> request;
    try {
      request =
          settings.approach().typedIn()
              ? web.requestAbs(
                  method, (SocketAddress) policy.towards(settings.url()).getServer(), url)
              : web.requestAbs(method, url);
    } catch (PassingFault unknown) {
      return Future.failedFuture(
          new UnknownHostException(settings.url().getHost() + " is not known"));
    }
    request.idleTimeout(ANSWER_WAIT.toMillis());
    settings.approach().headers().forEach(request.headers()::set);
    String authorization = authorization(settings.approach().basicAuth(), login);
    return Future.succeededFuture(
        authorization == null ? request : request.putHeader("Authorization", authorization));
  }

  /**
   * Basic auth and Magento's login need the same header. nginx and Apache read the first up to its
   * padding, which is added where base64 has none, and Magento skips whatever stands before
   * "OAuth". It takes a bearer token only alone.
   */
  static @Nullable String authorization(@Nullable Password guard, @Nullable String login) {
    if (guard == null || (login != null && !login.startsWith("OAuth "))) {
      return login;
    }
    String basic =
        "Basic "
            + Base64.getEncoder()
                .encodeToString((guard.user() + ":" + guard.password()).getBytes(UTF_8));
    return login == null ? basic : Strings.CS.appendIfMissing(basic, "=") + ", " + login;
  }
}
