package dev.sluice.exchange.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.text.Digests;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Signs calls with an integration's keys: OAuth 1.0a with HMAC-SHA256. */
final class OAuthSigner {
  private static final Pattern DECODED_BY_MAGENTO =
      Pattern.compile("%(2F|2C|2B|3A|40|26|3D|24|3B)");

  private final StoreSettings.Integration keys;

  OAuthSigner(StoreSettings.Integration keys) {
    this.keys = keys;
  }

  /**
   * Magento decodes some signs in the path before it checks the signature, against the standard. A
   * second try signs the path as it is sent, for versions that do not.
   */
  String header(
      String method, URI store, String path, Map<String, String> query, boolean secondTry) {
    Map<String, String> oauth =
        new TreeMap<>(
            Map.of(
                "oauth_consumer_key",
                keys.consumerKey(),
                "oauth_token",
                keys.accessToken(),
                "oauth_signature_method",
                "HMAC-SHA256",
                "oauth_nonce",
                UUID.randomUUID().toString().replace("-", ""),
                "oauth_timestamp",
                Long.toString(Instant.now().getEpochSecond()),
                "oauth_version",
                "1.0"));
    Map<String, String> signed = new TreeMap<>();
    Stream.of(oauth, query)
        .forEach(
            parameters ->
                parameters.forEach(
                    (name, value) -> signed.put(StoreCall.encode(name), StoreCall.encode(value))));
    String signedPath =
        secondTry
            ? path
            : DECODED_BY_MAGENTO
                .matcher(path)
                .replaceAll(
                    match -> Matcher.quoteReplacement(URLDecoder.decode(match.group(), UTF_8)));
    String base =
        method
            + "&"
            + StoreCall.encode(origin(store) + store.getRawPath() + signedPath)
            + "&"
            + StoreCall.encode(
                signed.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .collect(joining("&")));
    oauth.put("oauth_signature", hmac(base));
    return oauth.entrySet().stream()
        .map(entry -> entry.getKey() + "=\"" + StoreCall.encode(entry.getValue()) + "\"")
        .collect(joining(",", "OAuth ", ""));
  }

  private static String origin(URI store) {
    boolean usualPort =
        store.getPort() < 0
            || store.getPort() == (store.getScheme().equalsIgnoreCase("https") ? 443 : 80);
    return (store.getScheme() + "://" + store.getHost()).toLowerCase(Locale.ROOT)
        + (usualPort ? "" : ":" + store.getPort());
  }

  private String hmac(String text) {
    return Base64.getEncoder()
        .encodeToString(
            Digests.hmac(
                StoreCall.encode(keys.consumerSecret())
                    + "&"
                    + StoreCall.encode(keys.accessTokenSecret()),
                text));
  }
}
