package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.stores.StoreForm;
import dev.sluice.gateway.stores.StoreList;
import dev.sluice.gateway.stores.StoreSetup;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.util.Map;

/** Lists the stores, and lets admins set them up. */
final class StoreSetupResource {
  private static final String WHAT = "set up stores";

  private final StoreList stores;
  private final StoreSetup setup;

  StoreSetupResource(StoreList stores, StoreSetup setup) {
    this.stores = stores;
    this.setup = setup;
  }

  Object list(ApiCall call) {
    return Map.of(
        "items",
        stores.all().stream()
            .filter(store -> call.caller().reaches(store.name()))
            .map(store -> json(store, call))
            .toList());
  }

  Object put(ApiCall call) throws IOException {
    call.requireAdmin(WHAT);
    String name = call.path("store");
    setup.save(name, new StoreForm(call.smallJson()), call.onlyNew());
    return json(
        stores
            .named(name)
            .orElseThrow(() -> new ApiError(409, "Another admin has just deleted the store.")),
        call);
  }

  Object examine(ApiCall call) throws IOException {
    call.requireAdmin(WHAT);
    return setup.examine(call.path("store"), new StoreForm(call.smallJson()));
  }

  Object delete(ApiCall call) {
    call.requireAdmin(WHAT);
    setup.delete(call.path("store"));
    return Map.of("name", call.path("store"));
  }

  private ObjectNode json(StoreList.Entry store, ApiCall call) {
    return Wire.object()
        .put("name", store.name())
        .put("origin", store.origin().toString())
        .put("editable", store.origin() == StoreList.Origin.CONSOLE)
        .put("url", stores.url(store))
        .put("reachable", store.reachable())
        .put("problem", store.problem())
        .set("settings", call.isAdmin() ? store.shown() : null);
  }
}
