package dev.sluice.shared.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.Outbound;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Downloads over HTTP. It follows redirects itself, so that each hop's address is checked. */
public final class Downloader {
  private static final int MOST_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private static final int SEE_OTHER = 303;

  private interface Sender {
    Future<HttpClientResponse> send(HttpClientRequest request);
  }

  private final HttpClient client;
  private final Context context;
  private final AddressPolicy policy;

  public Downloader(Vertx vertx, AddressPolicy policy) {
    HttpClientOptions options =
        new HttpClientOptions()
            .setConnectTimeout(15_000)
            .setMaxChunkSize(64 * 1024)
            .setMaxHeaderSize(64 * 1024);
    HttpClients.trust(options, policy.outbound(), null);
    this.client = vertx.createHttpClient(options, new PoolOptions().setHttp1MaxSize(64));
    this.context = vertx.getOrCreateContext();
    this.policy = policy;
  }

  /** An answer. Its body fails, and never just ends, if it is cut short. */
  public record Answer(int status, io.vertx.core.MultiMap headers, InputStream body) {}

  public InputStream open(URI url, Map<String, String> headers) {
    return get(url, headers, Set.of()).body();
  }

  /** Throws for any status but 200 and the expected ones. */
  public Answer get(URI url, Map<String, String> headers, Set<Integer> expected) {
    ResponseBody body = follow(url, headers, null, expected::contains);
    int status = body.response().statusCode();
    return new Answer(
        status,
        body.response().headers(),
        body.marksItsEnd() || status != 200
            ? body
            : new ConfirmedBody(body, () -> follow(url, headers, null, other -> false)));
  }

  /**
   * A GET, or with a body a POST, whose answer may have any status but a redirect's. The caller
   * tells by its content whether an answer with no length is whole.
   */
  public Answer ask(URI url, Map<String, String> headers, byte @Nullable [] body) {
    return answer(follow(url, headers, body, status -> !REDIRECTS.contains(status)));
  }

  /** Follows no redirect, and takes any status. Sends the file, if there is one. */
  public Answer call(HttpMethod method, URI url, Map<String, String> headers, @Nullable Path file) {
    return answer(
        send(method, url, headers, file == null ? sending(null) : request -> send(request, file)));
  }

  /** Follows no redirect. Returns the status. */
  public int post(URI url, Map<String, String> headers, byte[] body) {
    try (ResponseBody answer =
        send(HttpMethod.POST, url, withCredentials(url, headers), sending(body))) {
      return answer.response().statusCode();
    }
  }

  private static Answer answer(ResponseBody body) {
    return new Answer(body.response().statusCode(), body.response().headers(), body);
  }

  private static Sender sending(byte @Nullable [] body) {
    return request -> body == null ? request.send() : request.send(Buffer.buffer(body));
  }

  private Future<HttpClientResponse> send(HttpClientRequest request, Path file) {
    AsyncFile bytes =
        context
            .owner()
            .fileSystem()
            .openBlocking(file.toString(), new OpenOptions().setWrite(false).setCreate(false));
    return request
        .putHeader("Content-Length", Long.toString(bytes.sizeBlocking()))
        .send(bytes)
        .andThen(sent -> bytes.close());
  }

  private static Map<String, String> withCredentials(URI first, Map<String, String> headers) {
    Map<String, String> secrets = new HashMap<>(headers);
    if (!Urls.credentials(first).isEmpty()) {
      secrets.put(
          "Authorization",
          "Basic " + Base64.getEncoder().encodeToString(Urls.credentials(first).getBytes(UTF_8)));
    }
    return secrets;
  }

  private ResponseBody follow(
      URI first, Map<String, String> headers, byte @Nullable [] content, IntPredicate expected) {
    Map<String, String> secrets = withCredentials(first, headers);
    URI url = first;
    byte[] sent = content;
    for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
      ResponseBody body =
          send(
              sent == null ? HttpMethod.GET : HttpMethod.POST,
              url,
              keepsCredentials(first, url) ? secrets : Map.of(),
              sending(sent));
      int status = body.response().statusCode();
      String location = body.response().getHeader("Location");
      if (status == 200 || expected.test(status)) {
        return body;
      }
      body.close();
      if (!REDIRECTS.contains(status) || location == null) {
        throw refusal(url, status);
      }
      url =
          Urls.resolve(url, location)
              .orElseThrow(
                  () ->
                      new ImportFault(
                          Urls.show(first)
                              + " redirects to something that is no http or https address."));
      // Without its body the call would ask for something else, and a body may hold a login.
      if (status == SEE_OTHER) {
        sent = null;
      } else if (sent != null && !keepsCredentials(first, url)) {
        throw new ImportFault(
            Urls.show(first)
                + " redirects to "
                + Urls.show(url)
                + ", and a body is not sent on to another server. If that address is right, use it.");
      }
    }
    throw new ImportFault(Urls.show(first) + " redirects more than " + MOST_REDIRECTS + " times.");
  }

  private static boolean keepsCredentials(URI first, URI hop) {
    boolean upgrade =
        Urls.host(first).equals(Urls.host(hop))
            && Urls.port(first) == 80
            && Urls.secure(hop)
            && Urls.port(hop) == 443;
    return upgrade || Urls.origin(first).equals(Urls.origin(hop));
  }

  /** What a status means that was not hoped for. */
  public RuntimeException refusal(URI url, int status) {
    Optional<Outbound.Proxy> proxy = policy.outbound().proxyFor(Urls.host(url));
    if (status == 407 && proxy.isPresent()) {
      return new ImportFault(HttpClients.wantsLogin(proxy.get()));
    }
    String answer = Urls.show(url) + " answered HTTP " + status + ". ";
    if (status >= 500 || status == 429 || status == 408) {
      return new PassingFault(answer + "Try again once that server is well.");
    }
    return new ImportFault(
        answer
            + (status == 401 || status == 403
                ? "It needs a login, or is not shared."
                : "Check the URL."));
  }

  private ResponseBody send(
      HttpMethod method, URI url, Map<String, String> headers, Sender sender) {
    Optional<Outbound.Proxy> proxy = policy.outbound().proxyFor(Urls.host(url));
    RequestOptions options =
        policy
            .towards(url)
            .setHost(Urls.host(url))
            .setPort(Urls.port(url))
            .setMethod(method)
            .setSsl(Urls.secure(url))
            .setURI(
                StringUtils.defaultIfEmpty(url.getRawPath(), "/")
                    + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()))
            .putHeader("User-Agent", "Sluice")
            .putHeader("Accept", "*/*");
    headers.forEach(options::putHeader);
    Promise<ResponseBody> body = Promise.promise();
    // On the event loop, so that the response is paused before its first bytes are handed out.
    context.runOnContext(
        now ->
            client
                .request(options)
                .compose(
                    request ->
                        sender
                            .send(request)
                            .timeout(ResponseBody.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                            .map(ResponseBody::new)
                            .onFailure(cause -> request.reset()))
                .onComplete(body));
    try {
      return Threads.await(body.future());
    } catch (HandedBack stopping) {
      throw stopping;
    } catch (RuntimeException e) {
      int tunnel = HttpClients.tunnelStatus(e);
      if (tunnel == 407 || tunnel == 403) {
        throw tunnel == 407
            ? refusal(url, tunnel)
            : new ImportFault(
                "The proxy "
                    + proxy.orElseThrow()
                    + " does not let calls through to "
                    + Urls.show(url)
                    + ".");
      }
      throw new PassingFault(
          Urls.show(url)
              + " cannot be reached"
              + proxy.map(some -> " through the proxy " + some).orElse("")
              + ": "
              + Causes.of(e)
              + (HttpClients.distrusted(e)
                  ? ". If a private authority signed its certificate, name that authority's PEM file in SLUICE_TRUSTED_CERTIFICATES."
                  : ". Check the URL, and that its server is up."));
    }
  }
}
