package dev.sluice.exchange.redirect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.item.RedirectItem;
import java.util.Collection;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** Reads the store's URL rewrites, through the module. */
public final class Rewrites {
  private static final String READ = "redirects/read";

  private final ModuleRoutes module;

  /** Throws an ImportFault if the module is missing. */
  public Rewrites(StoreReader store) {
    module =
        ModuleRoutes.current(store)
            .orElseThrow(
                () ->
                    new ImportFault(
                        ModuleRoutes.needed(
                            store, "Magento's API has no route for redirects, so they need")));
  }

  /** What answers some paths, in every store view. */
  List<Rewrite> at(Collection<String> paths) {
    return module.read(READ, Wire.object(), "paths", List.copyOf(paths)).stream()
        .map(Rewrites::read)
        .toList();
  }

  /** The next of the redirects that people have made, in the order of their ids. */
  public List<Rewrite> after(int id) {
    return module
        .call(READ, Wire.object().put("after", id), StoreCall.Effect.READS)
        .valueStream()
        .map(Rewrites::read)
        .toList();
  }

  private static Rewrite read(JsonNode json) {
    return new Rewrite(
        json.path("id").asInt(),
        json.path("store_id").asInt(),
        json.path("request_path").asText(),
        StringUtils.defaultIfEmpty(json.path("target_path").asText(""), RedirectItem.HOME),
        json.path("redirect_type").asInt(),
        json.path("entity_type").asText());
  }
}
