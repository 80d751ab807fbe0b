package dev.sluice.exchange.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Halves;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportOptions;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The routes of Sluice's Magento module, which reads in bulk and writes through Magento's own
 * importer.
 */
public final class Engine {
  public static final String ROUTES = "V1/sluice/";
  public static final String HOW_TO_INSTALL =
      "Install the module in magento-module/ on the store, and give the login the resource Sluice_Engine::import.";
  private static final int LISTS_SINCE = 2;
  private static final Set<String> LISTS =
      Set.of("V1/products/base-prices", "V1/products/tier-prices", "V1/inventory/source-items");
  private static final int MOST_AT_ONCE = 1000;

  /** The version of the module that an import's store has, asked once. */
  private static final class Offer {
    private @Nullable Integer version;

    synchronized int version(StoreReader store) {
      if (version == null) {
        version = versionOf(store::call);
      }
      return version;
    }
  }

  private final StoreReader store;

  private Engine(StoreReader store) {
    this.store = store;
  }

  /** Present if the import's channel allows the module, and the store has it. */
  public static Optional<Engine> of(StoreReader store) {
    return version(store) > 0 ? Optional.of(new Engine(store)) : Optional.empty();
  }

  /** Present if the module stands in for one of Magento's list routes. */
  public static Optional<Engine> forList(StoreReader store, String route) {
    return LISTS.contains(route) && version(store) >= LISTS_SINCE ? of(store) : Optional.empty();
  }

  /** Stops an import that asks for the channel engine, if the store has none. */
  public static void require(StoreSession store) {
    if (store.channel() == ImportOptions.Way.ENGINE
        && of(store).isEmpty()
        && CommerceImport.of(store).isEmpty()) {
      throw new ImportFault(
          "The channel engine needs Sluice's Magento module. "
              + HOW_TO_INSTALL
              + " Or leave the channel out.");
    }
  }

  static boolean allowed(StoreReader store) {
    return store.channel() == ImportOptions.Way.AUTO || store.channel() == ImportOptions.Way.ENGINE;
  }

  private static int version(StoreReader store) {
    return allowed(store) ? store.shared(Offer.class, Offer::new).version(store) : 0;
  }

  /** 0 if the store has no module that the login may use. */
  public static int versionOf(Function<StoreCall, JsonNode> store) {
    try {
      return store.apply(StoreCall.get(ROUTES + "version")).asInt();
    } catch (Refusal refusal) {
      if (refusal.mayPass()) {
        throw refusal;
      }
      return 0;
    } catch (ImportFault lacksTheRight) {
      return 0;
    }
  }

  /**
   * The products with these {@code skus} or {@code url_keys}, in the default scope. They have their
   * stock item, and lack links, options, bundle and download data, and what a video shows.
   */
  public List<JsonNode> products(String by, Collection<String> values) {
    return read("products/read", Wire.object(), by, values.stream().distinct().toList());
  }

  /** What a list route holds for some SKUs. Of prices, only the default ones. */
  public List<JsonNode> list(String route, Collection<String> skus) {
    return read("lists/read", Wire.object().put("list", route), "skus", List.copyOf(skus));
  }

  /** Writes items of a list route. Returns those that are left for the route itself. */
  public <T> List<T> writeList(String route, List<T> items, Function<T, JsonNode> toJson) {
    if (items.size() > MOST_AT_ONCE) {
      return Halves.of(items).stream()
          .flatMap(half -> writeList(route, half, toJson).stream())
          .toList();
    }
    ObjectNode payload = Wire.object().put("list", route);
    payload.putArray("items").addAll(items.stream().map(toJson).toList());
    try {
      return call(store, "lists/write", payload, StoreCall.Effect.ONCE)
          .valueStream()
          .map(place -> items.get(place.asInt()))
          .toList();
    } catch (Refusal refusal) {
      return items;
    }
  }

  private List<JsonNode> read(String route, ObjectNode payload, String by, List<String> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    if (values.size() <= MOST_AT_ONCE) {
      try {
        return call(
                store,
                route,
                payload.set(by, Wire.JSON.valueToTree(values)),
                StoreCall.Effect.READS)
            .valueStream()
            .toList();
      } catch (Refusal refusal) {
        if (refusal.kind() != Refusal.Kind.TOO_LARGE || values.size() == 1) {
          throw refusal;
        }
      }
    }
    return Halves.of(values).stream()
        .flatMap(half -> read(route, payload, by, half).stream())
        .toList();
  }

  /** JSON goes both ways as one text, which spares Magento its slow typed conversion. */
  static JsonNode call(StoreReader store, String route, JsonNode payload, StoreCall.Effect effect) {
    return Wire.fromJson(
        store
            .call(
                StoreCall.post(
                    ROUTES + route, Wire.object().put("payload", Wire.toJson(payload)), effect))
            .asText(),
        JsonNode.class);
  }
}
