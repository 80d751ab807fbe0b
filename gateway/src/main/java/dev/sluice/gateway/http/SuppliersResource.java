package dev.sluice.gateway.http;

import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.Presets;
import dev.sluice.shared.bus.Directory;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Shows the presets and an import's unplaced values, and lists and releases the values that
 * keepEdits has kept.
 */
record SuppliersResource(Directory nodes, Ledger ledger, Feeds feeds) {
  private static final int PAGE = 100;
  private static final int LARGEST_PAGE = 1000;

  Object presets(ApiCall call) {
    return Map.of("items", Presets.NAMES);
  }

  Object preset(ApiCall call) {
    String name = call.path("name").toLowerCase(Locale.ROOT);
    if (!Presets.NAMES.contains(name)) {
      throw new ApiError(
          404,
          "There is no preset "
              + RowFault.quote(name)
              + ". Use one of: "
              + String.join(", ", Presets.NAMES)
              + ".");
    }
    return Routes.Download.of("application/yaml; charset=utf-8", Presets.yaml(name));
  }

  Object unplaced(ApiCall call) {
    return Map.of(
        "items",
        ledger.imports().unplaced(ImportsResource.find(ledger, call, call.path("uuid")).id()));
  }

  Object kept(ApiCall call) {
    Keys query = call.query();
    List<String> skus = query.text("sku").stream().toList();
    String after = query.text("after").orElse("");
    int size = query.number("page_size", 1, LARGEST_PAGE).orElse(PAGE);
    query.finish();
    return Map.of(
        "items",
        ledger.kept().page(address(call), skus, after, size).stream()
            .map(
                value ->
                    Wire.object()
                        .put("sku", value.sku())
                        .put("field", value.field())
                        .put("store_view", value.view())
                        .put("in_store", value.inStore())
                        .put("in_file", value.inFile()))
            .toList());
  }

  Object release(ApiCall call) throws IOException {
    String address = address(call);
    int released =
        call.withJson(
            body -> {
              List<String> skus = body.texts("keys");
              List<String> fields = body.texts("fields");
              if (!body.flag("all") && skus.isEmpty() && fields.isEmpty()) {
                body.fault("keys", "or \"fields\" must be given, or \"all\" be true.");
              }
              body.refuseUnknownKeys();
              body.finish();
              return ledger.kept().release(address, skus, fields);
            });
    // A feed passes over content that it has imported already.
    feeds.catalog().all().stream()
        .filter(
            feed ->
                released > 0
                    && feed.request().options().supplied().keepEdits()
                    && feed.request().options().store().equals(call.path("store")))
        .forEach(feed -> ledger.feeds().forget(feed.name()));
    return Map.of("released", released);
  }

  private String address(ApiCall call) {
    String store = call.path("store");
    call.requireStore(store);
    return nodes.addressesOf(store).stream()
        .findFirst()
        .orElseThrow(() -> StoresResource.unknown(store));
  }
}
