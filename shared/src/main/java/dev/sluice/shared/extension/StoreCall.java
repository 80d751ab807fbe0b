package dev.sluice.shared.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A call to Magento's REST API.
 *
 * @param scope a store view's code, or "all" for the default values
 * @param route the path after the scope, such as "V1/products"
 */
public record StoreCall(
    String method,
    String scope,
    String route,
    Map<String, String> query,
    @Nullable JsonNode body,
    Effect effect) {
  /** With no scope in its path, a write would go to the default store view alone. */
  public static final String ALL = "all";

  /** Decides whether a call that got no answer is sent again. */
  public enum Effect {
    READS,
    REPEATABLE,
    ONCE
  }

  public static StoreCall get(String route) {
    return get(route, Map.of());
  }

  public static StoreCall get(String route, Map<String, String> query) {
    return new StoreCall("GET", ALL, route, query, null, Effect.READS);
  }

  public static StoreCall post(String route, JsonNode body, Effect effect) {
    return new StoreCall("POST", ALL, route, Map.of(), body, effect);
  }

  public static StoreCall put(String route, JsonNode body) {
    return new StoreCall("PUT", ALL, route, Map.of(), body, Effect.ONCE);
  }

  public static StoreCall delete(String route) {
    return new StoreCall("DELETE", ALL, route, Map.of(), null, Effect.ONCE);
  }

  public StoreCall in(String view) {
    return new StoreCall(method, view, route, query, body, effect);
  }

  /** Percent-encodes a text for a path or a query. */
  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8)
        .replace("+", "%20")
        .replace("*", "%2A")
        .replace("%7E", "~");
  }
}
