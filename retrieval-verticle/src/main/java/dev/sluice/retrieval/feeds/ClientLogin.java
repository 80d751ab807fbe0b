package dev.sluice.retrieval.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Logs in by OAuth 2's client credentials. The token is kept in memory alone. */
public final class ClientLogin {
  private static final int MOST_BYTES = 1 << 20;

  /** A token is renewed this long before its end, or a tenth of its life if that is less. */
  private static final long EARLY_SECONDS = 60;

  private enum ClientAuth {
    BASIC,
    BODY
  }

  private final Downloader downloader;
  private final InstantSource clock;
  private final URI url;
  private final String secret;
  private final Map<String, String> headers = new HashMap<>();
  private final Map<String, String> form = new LinkedHashMap<>();
  private @Nullable String token;
  private Instant renewal = Instant.MAX;

  ClientLogin(SettingsTree oauth, Downloader downloader, InstantSource clock) {
    this.downloader = downloader;
    this.clock = clock;
    this.url =
        Urls.parse(oauth.required("tokenUrl"))
            .orElseThrow(
                () ->
                    oauth.mistake(
                        "tokenUrl", "must be a URL that starts with http:// or https://"));
    String id = oauth.required("clientId");
    this.secret = oauth.required("clientSecret");
    headers.put("Content-Type", "application/x-www-form-urlencoded");
    headers.put("Accept", "application/json");
    form.put("grant_type", "client_credentials");
    oauth.text("scope").ifPresent(scope -> form.put("scope", scope));
    form.putAll(oauth.pairs("parameters"));
    if (oauth.choice("clientAuth", ClientAuth.class).orElse(ClientAuth.BASIC) == ClientAuth.BODY) {
      form.put("client_id", id);
      form.put("client_secret", secret);
    } else {
      String login = StoreCall.encode(id) + ":" + StoreCall.encode(secret);
      headers.put(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
    }
  }

  /** Empty if the source has no {@code oauth}. */
  public static Optional<ClientLogin> read(SettingsTree source, Supplier<Downloader> downloader) {
    return Optional.of(source.section("oauth"))
        .filter(oauth -> !oauth.keys().isEmpty())
        .map(oauth -> new ClientLogin(oauth, downloader.get(), InstantSource.system()));
  }

  public synchronized String token() throws IOException {
    if (token == null || !clock.instant().isBefore(renewal)) {
      Instant asked = clock.instant();
      JsonNode answer = ask();
      token = answer.path("access_token").asText();
      long life = Math.min(answer.path("expires_in").asLong(), Integer.MAX_VALUE);
      renewal =
          life <= 0 ? Instant.MAX : asked.plusSeconds(life - Math.min(EARLY_SECONDS, life / 10));
    }
    return token;
  }

  /** For a token that a server has refused. */
  public synchronized void forget() {
    token = null;
  }

  /** A server's words, without the secret and the token. */
  public synchronized String hiddenIn(String text) {
    String basic = StringUtils.substringAfter(headers.getOrDefault("Authorization", ""), " ");
    return new Mask(Stream.concat(Stream.of(secret, basic), Stream.ofNullable(token)))
        .hiddenIn(text);
  }

  private JsonNode ask() throws IOException {
    Downloader.Answer answer =
        downloader.ask(
            url,
            headers,
            form.entrySet().stream()
                .map(
                    field ->
                        StoreCall.encode(field.getKey()) + "=" + StoreCall.encode(field.getValue()))
                .collect(joining("&"))
                .getBytes(UTF_8));
    JsonNode json;
    try (InputStream body = answer.body()) {
      json = json(body.readNBytes(MOST_BYTES));
    }
    if (answer.status() / 100 == 2 && json.path("access_token").asText("").matches("[!-~]+")) {
      return json;
    }
    RuntimeException refusal = downloader.refusal(url, answer.status());
    if (refusal instanceof ImportFault && (json.has("error") || answer.status() == 401)) {
      String words =
          json.path("error").asText("") + " " + json.path("error_description").asText("");
      throw new ImportFault(
          Urls.show(url)
              + " refused the login: "
              + StringUtils.abbreviate(
                  StringUtils.defaultIfBlank(
                      StringUtils.normalizeSpace(hiddenIn(words)), "HTTP " + answer.status()),
                  300)
              + ". Check oauth's clientId, clientSecret and scope, and whether it wants the other clientAuth (basic or body).");
    }
    throw answer.status() / 100 == 2
        ? new PassingFault(Urls.show(url) + " answered with no access_token. Check oauth.tokenUrl.")
        : refusal;
  }

  private static JsonNode json(byte[] bytes) {
    try {
      return Wire.JSON.readTree(bytes);
    } catch (IOException notJson) {
      return Wire.object();
    }
  }
}
