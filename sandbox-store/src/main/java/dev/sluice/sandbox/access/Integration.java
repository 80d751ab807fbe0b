package dev.sluice.sandbox.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Scalars;
import io.vertx.core.json.JsonObject;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** An integration's four keys, and the check of a request that is signed with them. */
public final class Integration {
  private static final Pattern PARAMETER = Pattern.compile("(oauth_\\w+)=\"?([^\",]*)");
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");
  private static final Pattern PLAIN_IN_PATH = Pattern.compile("[\\w.~/,+:@&=$;-]");
  private static final Duration CLOCK_DRIFT = Duration.ofMinutes(10);
  private static final List<String> REQUIRED =
      List.of(
          "oauth_consumer_key",
          "oauth_signature",
          "oauth_signature_method",
          "oauth_nonce",
          "oauth_timestamp",
          "oauth_token");

  private final String consumerKey;
  private final String token;
  private final SecretKeySpec signingKey;
  private final Set<String> nonces = new HashSet<>();

  public Integration(String consumerKey, String consumerSecret, String token, String tokenSecret) {
    this.consumerKey = consumerKey;
    this.token = token;
    signingKey =
        new SecretKeySpec((consumerSecret + "&" + tokenSecret).getBytes(UTF_8), "HmacSHA256");
  }

  /**
   * Checks an OAuth 1.0a header.
   *
   * @param url the address as it was sent, without the query
   */
  public void verify(String authorization, String method, String url, String rawQuery) {
    var signed = new HashMap<String, String>();
    // Unlike the standard, Magento keeps a plus as a plus, and skips a name with no value.
    Arrays.stream(rawQuery.split("&"))
        .map(pair -> pair.split("=", -1))
        .filter(sides -> sides.length == 2)
        .forEach(sides -> signed.put(decode(sides[0]), decode(sides[1])));
    PARAMETER
        .matcher(authorization)
        .results()
        .forEach(found -> signed.put(found.group(1), decode(found.group(2))));
    for (String name : REQUIRED) {
      if (!signed.containsKey(name)) {
        throw Refusal.required(name);
      }
    }
    if (!"HMAC-SHA256".equals(signed.get("oauth_signature_method"))) {
      throw Refusal.bad(
          "Signature method %1 is not supported",
          signed.getOrDefault("oauth_signature_method", ""));
    }
    if (!consumerKey.equals(signed.get("oauth_consumer_key"))
        || !token.equals(signed.get("oauth_token"))) {
      throw refused("A consumer having the specified key does not exist");
    }
    long time = Scalars.decimal(signed.getOrDefault("oauth_timestamp", "")).longValue();
    if (time <= 0 || time > Instant.now().plus(CLOCK_DRIFT).getEpochSecond()) {
      throw Refusal.bad("Incorrect timestamp value in the oauth_timestamp parameter");
    }
    if (!nonces.add(signed.get("oauth_nonce"))) {
      throw refused("The nonce is already being used by the consumer with ID 1");
    }
    String signature = signed.remove("oauth_signature");
    if (!sign(method, normalised(url), signed).equals(signature)) {
      throw refused("The signature is invalid. Verify and try again.");
    }
  }

  /** Laminas drops the escapes that a path can do without, so a signature over %2F fails. */
  private static String normalised(String url) {
    return ESCAPE
        .matcher(url)
        .replaceAll(
            escape -> {
              String letter = decode(escape.group());
              return PLAIN_IN_PATH.matcher(letter).matches()
                  ? Matcher.quoteReplacement(letter)
                  : escape.group().toUpperCase(Locale.ROOT);
            });
  }

  private String sign(String method, String url, Map<String, String> parameters) {
    // Unlike the standard, Magento sorts filters[2] before filters[10].
    var sorted =
        new TreeMap<String, String>(
            Comparator.comparing(Integration::padNumbers).thenComparing(Comparator.naturalOrder()));
    parameters.forEach((name, value) -> sorted.put(encode(name), encode(value)));
    String joined =
        sorted.entrySet().stream()
            .map(pair -> pair.getKey() + "=" + pair.getValue())
            .collect(Collectors.joining("&"));
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(signingKey);
      return Base64.getEncoder()
          .encodeToString(
              mac.doFinal((method + "&" + encode(url) + "&" + encode(joined)).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String padNumbers(String name) {
    return NUMBER
        .matcher(name)
        .replaceAll(
            number -> "0".repeat(Math.max(0, 10 - number.group().length())) + number.group());
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8)
        .replace("+", "%20")
        .replace("*", "%2A")
        .replace("%7E", "~");
  }

  private static String decode(String text) {
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  private static Refusal refused(String message) {
    return new Refusal(401, JsonObject.of("message", message));
  }
}
