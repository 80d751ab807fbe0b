package dev.sluice.exchange.rest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Halves;
import dev.sluice.exchange.client.Refusals;
import dev.sluice.exchange.module.ModuleLists;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.fault.PassingFault;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routes that take hundreds of prices or quantities in a call. They answer 200 with rejections
 * in the body, or refuse a whole call for one item, and do not always say which. So a call that is
 * not taken whole is halved until the item is found. Sending an item twice does no harm.
 */
public final class ListRoutes {
  public static final String TIERS = "V1/products/tier-prices";
  public static final String SOURCE_ITEMS = "V1/inventory/source-items";

  /** Calls of 100 items reach 40% of the speed of this size, and calls of 2,500 half. */
  private static final int BEST_SIZE = 500;

  /** The largest call that each route is believed to take. */
  private static final class Sizes {
    final Map<String, Integer> byRoute = new ConcurrentHashMap<>();
  }

  private final StoreReader store;
  private final Sizes sizes;

  public ListRoutes(StoreReader store) {
    this.store = store;
    this.sizes = store.shared(Sizes.class, Sizes::new);
  }

  /** Asks what a route holds. It leaves out SKUs that it does not know. */
  public List<JsonNode> read(String route, List<String> skus) {
    Optional<ModuleLists> module = skus.isEmpty() ? Optional.empty() : ModuleLists.of(store, route);
    if (module.isPresent()) {
      return module.get().read(skus);
    }
    List<JsonNode> found = new ArrayList<>();
    for (int from = 0; from < skus.size(); ) {
      List<String> chunk = next(route, skus, from);
      try {
        store
            .call(
                StoreCall.post(
                    route + "-information",
                    Wire.object().set("skus", Wire.JSON.valueToTree(chunk)),
                    StoreCall.Effect.READS))
            .forEach(found::add);
        from += chunk.size();
      } catch (Refusal refusal) {
        if (!shrink(route, chunk, refusal)) {
          throw refusal;
        }
      }
    }
    return found;
  }

  /** Returns the items that the store did not take, each with the reason. */
  public <T> Map<T, Refusal> write(
      String route, String key, List<T> items, Function<T, JsonNode> toJson) {
    Map<T, Refusal> refused = new HashMap<>();
    List<T> left =
        items.isEmpty()
            ? items
            : ModuleLists.of(store, route).map(module -> module.write(items, toJson)).orElse(items);
    write(route, key, left, toJson, refused, PassingFault.ATTEMPTS);
    return refused;
  }

  private <T> void write(
      String route,
      String key,
      List<T> items,
      Function<T, JsonNode> toJson,
      Map<T, Refusal> refused,
      int attempts) {
    for (int from = 0; from < items.size(); ) {
      List<T> chunk = next(route, items, from);
      Refusal refusal = send(route, key, chunk.stream().map(toJson).toList(), attempts);
      if (refusal != null && shrink(route, chunk, refusal)) {
        continue;
      }
      from += chunk.size();
      if (refusal != null
          && (chunk.size() == 1
              || refusal.reason().startsWith("HTTP ")
              || refusal.kind() == Refusal.Kind.NOT_FOUND)) {
        chunk.forEach(item -> refused.put(item, refusal));
      } else if (refusal != null) {
        Halves.of(chunk).forEach(half -> write(route, key, half, toJson, refused, 1));
      }
    }
  }

  private @Nullable Refusal send(String route, String key, List<JsonNode> items, int attempts) {
    ObjectNode body = Wire.object();
    body.putArray(key).addAll(items);
    for (int attempt = 1; ; attempt++) {
      try {
        JsonNode rejections = store.call(StoreCall.post(route, body, StoreCall.Effect.ONCE));
        return rejections.isEmpty() ? null : Refusals.ofRejection(rejections.get(0));
      } catch (Refusal refusal) {
        if (refusal.kind() == Refusal.Kind.OUTAGE) {
          attempt--;
        } else if (!refusal.worthRepeating() || attempt >= attempts) {
          return refusal;
        }
        Threads.pause(Threads.backoff(attempt));
      }
    }
  }

  private <T> List<T> next(String route, List<T> items, int from) {
    return items.subList(
        from, Math.min(items.size(), from + sizes.byRoute.getOrDefault(route, BEST_SIZE)));
  }

  private boolean shrink(String route, List<?> chunk, Refusal refusal) {
    if (refusal.kind() != Refusal.Kind.TOO_LARGE || chunk.size() == 1) {
      return false;
    }
    int named = refusal.limit();
    sizes.byRoute.merge(
        route, named > 0 && named < chunk.size() ? named : chunk.size() / 2, Math::min);
    return true;
  }
}
