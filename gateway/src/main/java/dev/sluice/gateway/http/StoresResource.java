package dev.sluice.gateway.http;

import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.stores.Explanation;
import java.util.Optional;

/** Checks stores, and explains their products, through an exchange node that has their settings. */
final class StoresResource {
  private final Bus bus;

  StoresResource(Bus bus) {
    this.bus = bus;
  }

  Object doctor(ApiCall call) {
    return bus.call(nodeFor(bus, call), Channels.EXAMINE, call.path("store"));
  }

  Object explain(ApiCall call) {
    Keys query = call.query();
    String sku = query.required("sku");
    query.finish();
    return Optional.ofNullable(
            bus.call(
                    nodeFor(bus, call),
                    Channels.EXPLAIN,
                    new Explanation.Wanted(call.path("store"), sku.strip()))
                .explanation())
        .orElseThrow(
            () ->
                new ApiError(
                    404, "The store has no product with the SKU " + RowFault.quote(sku) + "."));
  }

  /** An exchange node for the store in the path, if the caller may use that store. */
  static String nodeFor(Bus bus, ApiCall call) {
    String store = call.path("store");
    call.requireStore(store);
    return bus.directory().reaching(store).orElseThrow(() -> unknown(store));
  }

  static ApiError unknown(String store) {
    return new ApiError(
        404, "No node with the role exchange has settings for the store \"" + store + "\".");
  }
}
