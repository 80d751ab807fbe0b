package dev.sluice.sandbox.engine;

import dev.sluice.sandbox.categories.Categories;
import dev.sluice.sandbox.products.Addresses;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The module's routes for redirects, which only they can make here. */
public final class ModuleRedirects {
  private static final String PATH = "request_path";
  private static final String SUFFIX = ".html";
  private static final int PAGE = 1000;
  private static final Set<String> OWN_PAGES =
      Set.of("checkout", "checkout/cart", "customer/account", "contact", "admin");

  private final Addresses addresses;
  private final Categories categories;
  private final Map<List<Object>, JsonObject> redirects = new HashMap<>();
  private int lastId;

  public ModuleRedirects(Addresses addresses, Categories categories) {
    this.addresses = addresses;
    this.categories = categories;
  }

  public void addTo(ModuleRoutes module) {
    module.offer("redirects/read", this::read);
    module.offer(
        "redirects/write",
        given ->
            Members.objects(given, "redirects").stream()
                .map(
                    redirect ->
                        ModuleRoutes.outcome(
                            () -> Members.objects(redirect, "views").forEach(this::write))));
  }

  private Stream<JsonObject> read(JsonObject given) {
    if (!given.containsKey("paths")) {
      return redirects.values().stream()
          .filter(one -> one.getInteger("id") > given.getInteger("after"))
          .sorted(Comparator.comparing(one -> one.getInteger("id")))
          .limit(PAGE);
    }
    return Members.list(given, "paths", String::valueOf).stream()
        .flatMap(
            path ->
                StoreView.WEBSITES.stream()
                    .flatMap(site -> StoreView.idsIn(site).stream())
                    .flatMap(view -> at(path, view).stream()));
  }

  private Optional<JsonObject> at(String path, int view) {
    String key = Columns.key(path);
    String urlKey = key.endsWith(SUFFIX) ? key.substring(0, key.length() - SUFFIX.length()) : "";
    String kind =
        OWN_PAGES.contains(key)
            ? "route"
            : categories.occupies(urlKey, view)
                ? "category"
                : addresses.occupied(urlKey, view) ? "product" : "";
    return kind.isEmpty()
        ? Optional.ofNullable(redirects.get(List.of(view, key)))
        : Optional.of(JsonObject.of("store_id", view, PATH, path, "entity_type", kind));
  }

  private void write(JsonObject entry) {
    int view = entry.getInteger("store_id");
    int id = Members.integer(entry, "id", 0);
    if (at(entry.getString(PATH), view)
        .filter(held -> Members.integer(held, "id", -1) != id)
        .isPresent()) {
      throw Refusal.bad("Duplicate entry.");
    }
    redirects.compute(
        List.of(view, Columns.key(entry.getString(PATH))),
        (place, old) ->
            Members.has(entry, "target_path")
                ? entry.put("id", id == 0 ? ++lastId : id).put("entity_type", "custom")
                : null);
  }
}
