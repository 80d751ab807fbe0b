package dev.sluice.shared.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.Outbound;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.io.InputStream;
import java.net.URI;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Downloads over HTTP. It follows redirects itself, so that each hop's address is checked. */
public final class Downloader {
  private static final int MOST_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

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
    ResponseBody body = follow(url, headers, expected);
    int status = body.response().statusCode();
    return new Answer(
        status,
        body.response().headers(),
        body.marksItsEnd() || status != 200
            ? body
            : new ConfirmedBody(body, () -> follow(url, headers, Set.of())));
  }

  /** Follows no redirect. Returns the status. */
  public int post(URI url, Map<String, String> headers, byte[] body) {
    try (ResponseBody answer =
        send(HttpMethod.POST, url, withCredentials(url, headers), Buffer.buffer(body))) {
      return answer.response().statusCode();
    }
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

  private ResponseBody follow(URI first, Map<String, String> headers, Set<Integer> expected) {
    Map<String, String> secrets = withCredentials(first, headers);
    URI url = first;
    for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
      ResponseBody body =
          send(HttpMethod.GET, url, keepsCredentials(first, url) ? secrets : Map.of(), null);
      int status = body.response().statusCode();
      String location = body.response().getHeader("Location");
      if (status == 200 || expected.contains(status)) {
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

  private RuntimeException refusal(URI url, int status) {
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
      HttpMethod method, URI url, Map<String, String> headers, @Nullable Buffer content) {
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
                        (content == null ? request.send() : request.send(content))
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
