package dev.sluice.gateway.profiles;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Secrets;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.settings.Vault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the secrets of a profile's source out of sight, and with the address that they are for. */
public final class SourceSecrets {
  private static final String DEFINITION = "source_definition";
  private static final String ENDPOINT = "endpoint";

  /** Any other key of a source may hold a secret, a plugin's above all. */
  private static final Set<String> PLAIN =
      Set.of(
          "source_type",
          "source_data_format",
          "match",
          "match_regex",
          "pick",
          "settle_seconds",
          "leave_files",
          "compress_after_days",
          "delete_after_days",
          "user",
          "query",
          "watermark",
          "paging",
          "record_path",
          "method",
          "soap_action",
          "calls_per_second",
          "calls_per_minute",
          "calls_per_hour",
          "calls_per_day",
          "key_column",
          "keys_query",
          "region",
          "path_style",
          "access_key_id",
          "senders",
          "since",
          "authenticated_senders",
          "tls",
          "host_key",
          "certificate",
          "oauth.client_id",
          "oauth.client_auth",
          "oauth.scope",
          "by_keys.soap_action",
          "by_keys.batch_size",
          "by_keys.separator",
          "by_keys.numeric",
          "by_keys.not_found",
          "by_keys.record_path",
          "by_keys.paging");

  /** The keys within these are shown or hidden one by one. */
  private static final Set<String> SECTIONS =
      Set.of("headers", "oauth", "oauth.parameters", "by_keys");

  /** These are shown without their login and their query. */
  private static final Set<String> URLS = Set.of(DEFINITION, "oauth.token_url", "by_keys.url");

  /** A key that is neither plain nor one of these may say where the secrets go. */
  private static final Set<String> LOGINS =
      Set.of(
          "password",
          "private_key",
          "passphrase",
          "headers",
          "body",
          "oauth",
          "by_keys",
          "secret_access_key",
          "session_token");

  /** Where the secrets go, and how that server is recognised. */
  private static final List<String> ADDRESS =
      List.of("source_type", DEFINITION, "tls", "host_key", "certificate");

  private SourceSecrets() {}

  /** Takes a key in snake_case. */
  public static boolean isPlain(String key) {
    return PLAIN.contains(key);
  }

  /** The source with a placeholder for each secret. */
  public static ObjectNode hide(JsonNode source) {
    return hide(source, "");
  }

  private static ObjectNode hide(JsonNode section, String prefix) {
    ObjectNode shown = Wire.object();
    section.forEachEntry(
        (key, value) -> {
          String path = prefix + key;
          if (isUrl(section, path)) {
            shown.put(key, hideInAddress(value.asText()));
          } else if (PLAIN.contains(path)) {
            shown.set(key, value);
          } else if (SECTIONS.contains(path) && value.isObject()) {
            if (!value.isEmpty()) {
              shown.set(key, hide(value, path + "."));
            }
          } else {
            shown.put(key, Secrets.HIDDEN);
          }
        });
    return shown;
  }

  /** A plugin's endpoint may be anything. */
  private static boolean isUrl(JsonNode section, String path) {
    return URLS.contains(path) || (path.equals(ENDPOINT) && isS3(section));
  }

  private static boolean isS3(JsonNode source) {
    return source.path("source_type").asText().strip().equalsIgnoreCase("s3");
  }

  /** A query often holds a key, and so may the user's place in a URL. */
  public static String hideInAddress(String address) {
    return address
        .replaceFirst(
            SourceSpec.isUrl(address.strip()) ? "(//)[^/]*@" : "(//[^:@]*:).*@",
            "$1" + Secrets.HIDDEN + "@")
        .replaceFirst("(?s)\\?.*", "?" + Secrets.HIDDEN);
  }

  /** A copy of any settings, with the logins and queries of their URLs hidden. */
  public static <T extends JsonNode> T hideInUrls(T settings) {
    T copy = settings.deepCopy();
    hideWithin(copy);
    return copy;
  }

  private static void hideWithin(JsonNode node) {
    node.forEach(SourceSecrets::hideWithin);
    node.propertyStream()
        .filter(entry -> SourceSpec.isUrl(entry.getValue().asText()))
        .forEach(
            entry -> entry.setValue(TextNode.valueOf(hideInAddress(entry.getValue().asText()))));
  }

  /** Null if it has no secret. */
  public static @Nullable String seal(JsonNode source, Vault vault) {
    ObjectNode shown = hide(source);
    return shown.equals(source) ? null : vault.seal(Wire.toJson(source), address(shown));
  }

  /** The whole source. Empty if this node's key does not open it. */
  public static Optional<ObjectNode> open(JsonNode shown, @Nullable String sealed, Vault vault) {
    return sealed == null
        ? Optional.of(shown.deepCopy())
        : vault.open(sealed, address(shown)).map(json -> Wire.fromJson(json, ObjectNode.class));
  }

  /**
   * Puts the saved secret in the place of each placeholder. Throws a 400 where there is none, or
   * the address is another.
   */
  public static ObjectNode complete(ObjectNode given, Optional<ObjectNode> saved) {
    Optional<ObjectNode> usable = saved.filter(old -> sameAddress(given, old));
    String why =
        saved.isPresent() && usable.isEmpty()
            ? "must be entered again: a saved secret is never sent to a changed address."
            : "must be entered, since this gateway has no saved one that it can open.";
    List<ApiError.Fault> faults = new ArrayList<>();
    ObjectNode whole = given.deepCopy();
    restore(whole, "", usable.orElse(Wire.object()), why, faults);
    if (!faults.isEmpty()) {
      throw ApiError.invalid(faults);
    }
    return whole;
  }

  private static void restore(
      ObjectNode given, String prefix, JsonNode saved, String why, List<ApiError.Fault> faults) {
    for (String key : given.propertyStream().map(Map.Entry::getKey).toList()) {
      String text = given.path(key).asText();
      boolean url = isUrl(given, prefix + key);
      if (SECTIONS.contains(prefix + key) && given.get(key) instanceof ObjectNode section) {
        restore(section, prefix + key + ".", saved.path(key), why, faults);
      } else if (url ? text.contains(Secrets.HIDDEN) : text.equals(Secrets.HIDDEN)) {
        if (saved.has(key) && (!url || text.equals(hideInAddress(saved.path(key).asText())))) {
          given.set(key, saved.path(key));
        } else {
          faults.add(ApiError.fault(key, why));
        }
      }
    }
  }

  private static boolean sameAddress(ObjectNode given, ObjectNode saved) {
    Predicate<String> kept =
        key ->
            saved.has(key)
                && (given.path(key).equals(saved.path(key))
                    || given.path(key).asText().equals(Secrets.HIDDEN));
    return address(hide(given)).equals(address(hide(saved)))
        && servers(given).equals(servers(saved))
        && Stream.concat(given.propertyStream(), saved.propertyStream())
            .map(Map.Entry::getKey)
            .filter(key -> !PLAIN.contains(key) && !LOGINS.contains(key) && !isUrl(given, key))
            .allMatch(kept);
  }

  /**
   * What the connections go to. An @ further on, which the hiding takes for a login's end, does not
   * change it.
   */
  private static List<String> servers(JsonNode source) {
    return Stream.concat(Stream.of(source.path(DEFINITION).asText()), otherServers(source))
        .map(url -> url.replaceFirst("(?s)^[^/]*//(?:[^/?#]*@)?([^/?#]*).*", "$1"))
        .toList();
  }

  /** The URLs that get a secret besides the source's own. */
  private static Stream<String> otherServers(JsonNode source) {
    return Stream.of(
            source.at("/oauth/token_url").asText(),
            isS3(source) ? source.path(ENDPOINT).asText() : "")
        .filter(url -> !url.isEmpty());
  }

  private static String address(JsonNode shown) {
    return "feed "
        + Wire.toJson(
            Stream.concat(
                    ADDRESS.stream().map(key -> shown.path(key).asText()), otherServers(shown))
                .toList());
  }
}
