package dev.sluice.exchange.engine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Halves;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.ImportOptions;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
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
  private static final String VERSION = "1";
  private static final int MOST_READ = 500;

  /** Whether an import's store has the module, asked once. */
  private static final class Offer {
    private @Nullable Boolean made;

    synchronized boolean made(StoreSession store) {
      if (made == null) {
        made = offered(store::call);
      }
      return made;
    }
  }

  private final StoreSession store;

  private Engine(StoreSession store) {
    this.store = store;
  }

  /** Present if the import's channel allows the module, and the store has it. */
  public static Optional<Engine> of(StoreSession store, ImportOptions options) {
    ImportOptions.Way way = options.channel();
    boolean used =
        (way == ImportOptions.Way.AUTO || way == ImportOptions.Way.ENGINE)
            && store.shared(Offer.class, Offer::new).made(store);
    if (!used && way == ImportOptions.Way.ENGINE) {
      throw new ImportFault(
          "The channel engine needs Sluice's Magento module. "
              + HOW_TO_INSTALL
              + " Or leave the channel out.");
    }
    return used ? Optional.of(new Engine(store)) : Optional.empty();
  }

  public static boolean offered(Function<StoreCall, JsonNode> store) {
    try {
      return store.apply(StoreCall.get(ROUTES + "version")).asText().equals(VERSION);
    } catch (Refusal refusal) {
      if (refusal.mayPass()) {
        throw refusal;
      }
      return false;
    } catch (ImportFault lacksTheRight) {
      return false;
    }
  }

  /**
   * The products with these {@code skus} or {@code url_keys}, in the default scope. They have their
   * stock item, and lack links, options, bundle and download data, and what a video shows.
   */
  public List<JsonNode> products(String by, Collection<String> values) {
    return read(by, values.stream().distinct().toList());
  }

  public EngineWrites writes(String entity) {
    return new EngineWrites(store, entity);
  }

  private List<JsonNode> read(String by, List<String> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    if (values.size() <= MOST_READ) {
      try {
        return call(
                store,
                "products/read",
                Wire.object().set(by, Wire.JSON.valueToTree(values)),
                StoreCall.Effect.READS)
            .valueStream()
            .toList();
      } catch (Refusal refusal) {
        if (refusal.kind() != Refusal.Kind.TOO_LARGE || values.size() == 1) {
          throw refusal;
        }
      }
    }
    return Halves.of(values).stream().flatMap(half -> read(by, half).stream()).toList();
  }

  /** JSON goes both ways as one text, which spares Magento its slow typed conversion. */
  static JsonNode call(
      StoreSession store, String route, JsonNode payload, StoreCall.Effect effect) {
    return Wire.fromJson(
        store
            .call(
                StoreCall.post(
                    ROUTES + route, Wire.object().put("payload", Wire.toJson(payload)), effect))
            .asText(),
        JsonNode.class);
  }
}
