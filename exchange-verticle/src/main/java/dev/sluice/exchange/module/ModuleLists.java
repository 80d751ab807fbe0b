package dev.sluice.exchange.module;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.client.Halves;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The routes by which an older module stands in for some of Magento's list routes. */
public record ModuleLists(ModuleRoutes module, String route) {
  private static final int SINCE = 2;
  private static final Set<String> ROUTES =
      Set.of("V1/products/base-prices", "V1/products/tier-prices", "V1/inventory/source-items");

  public static Optional<ModuleLists> of(StoreReader store, String route) {
    return ModuleRoutes.older(store)
        .filter(module -> module.version() >= SINCE && ROUTES.contains(route))
        .map(module -> new ModuleLists(module, route));
  }

  /** What the route holds for some SKUs. Of prices, only the default ones. */
  public List<JsonNode> read(Collection<String> skus) {
    return module.read("lists/read", Wire.object().put("list", route), "skus", List.copyOf(skus));
  }

  /** Returns the items that are left for Magento's own route. */
  public <T> List<T> write(List<T> items, Function<T, JsonNode> toJson) {
    if (items.size() > ModuleRoutes.MOST_AT_ONCE) {
      return Halves.of(items).stream().flatMap(half -> write(half, toJson).stream()).toList();
    }
    ObjectNode payload = Wire.object().put("list", route);
    payload.putArray("items").addAll(items.stream().map(toJson).toList());
    try {
      return module
          .call("lists/write", payload, StoreCall.Effect.ONCE)
          .valueStream()
          .map(place -> items.get(place.asInt()))
          .toList();
    } catch (Refusal refusal) {
      return items;
    }
  }
}
