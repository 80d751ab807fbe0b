package dev.sluice.exchange.module;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Halves;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.schema.StoreSchema;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The routes of Sluice's Magento module. */
public final class ModuleRoutes {
  public static final String ROUTES = "V1/sluice/";
  public static final String HOW_TO_INSTALL =
      "Install the module in magento-module/ on the store, and give the login the resource Sluice_Engine::import.";
  public static final String HOW_TO_UPGRADE =
      "Replace it with the one in magento-module/, and run bin/magento setup:upgrade.";

  public static final int MOST_AT_ONCE = 1000;

  private final StoreReader store;
  private final StoreSchema.Module module;

  private ModuleRoutes(StoreReader store) {
    this.store = store;
    this.module = store.schema().module();
  }

  /** Present if the import's channel allows the module, and the store has it in any version. */
  public static Optional<ModuleRoutes> of(StoreReader store) {
    return store.channel().allowsModule() && store.schema().module().installed()
        ? Optional.of(new ModuleRoutes(store))
        : Optional.empty();
  }

  /** Present if the module reads and writes all of a product. */
  public static Optional<ModuleRoutes> complete(StoreReader store) {
    return of(store).filter(routes -> routes.module.carriesAll());
  }

  /**
   * Present if the module is an older one, which knows a part of a product and some list routes.
   */
  public static Optional<ModuleRoutes> older(StoreReader store) {
    return of(store).filter(routes -> routes.module.older());
  }

  /** Present if the module has all that this Sluice can ask of it. */
  public static Optional<ModuleRoutes> current(StoreReader store) {
    return of(store).filter(routes -> routes.module.current());
  }

  /** Says that something needs the current module, and what stands in the way. */
  public static String needed(StoreReader store, String what) {
    return what
        + " Sluice's Magento module, from version "
        + StoreSchema.Module.CURRENT
        + ". "
        + (store.schema().module().current()
            ? "Set the channel to auto."
            : store.schema().module().installed() ? HOW_TO_UPGRADE : HOW_TO_INSTALL);
  }

  public int version() {
    return module.version();
  }

  /** Asks a route about many values, which go under the name {@code by}, and joins the answers. */
  public List<JsonNode> read(String route, ObjectNode question, String by, List<?> values) {
    if (values.isEmpty()) {
      return List.of();
    }
    if (values.size() <= MOST_AT_ONCE) {
      try {
        return call(
                route,
                question.deepCopy().set(by, Wire.JSON.valueToTree(values)),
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
        .flatMap(half -> read(route, question, by, half).stream())
        .toList();
  }

  public JsonNode call(String route, JsonNode payload, StoreCall.Effect effect) {
    return call(store::call, route, payload, effect);
  }

  /** JSON goes both ways as one text, which spares Magento its slow typed conversion. */
  public static JsonNode call(
      Function<StoreCall, JsonNode> store,
      String route,
      JsonNode payload,
      StoreCall.Effect effect) {
    return Wire.fromJson(
        store
            .apply(
                StoreCall.post(
                    ROUTES + route, Wire.object().put("payload", Wire.toJson(payload)), effect))
            .asText(),
        JsonNode.class);
  }

  /** Empty if the store lacks the route, or the login may not use it. */
  public static Optional<JsonNode> probe(Function<StoreCall, JsonNode> store, String route) {
    return StoreClient.ifOffered(() -> store.apply(StoreCall.get(ROUTES + route)));
  }
}
