package dev.sluice.sandbox.engine;

import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.composites.Variants;
import dev.sluice.sandbox.customers.CustomerRoutes;
import dev.sluice.sandbox.media.Gallery;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.InputLimits;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The routes of Sluice's Magento module, on top of the store's own. They are off until asked for.
 */
public final class ModuleRoutes {
  public static final int CURRENT = 4;

  /** The first version that reads and writes all of a product. */
  private static final int COMPLETE = 3;

  private static final String RESOURCE = "Sluice_Engine::import";
  private static final Shape PAYLOAD = Shape.arguments().text("payload");

  /** What an older module does not write, on a product or among its extension attributes. */
  private static final List<String> LISTS =
      List.of(
          "product_links",
          "options",
          "tier_prices",
          "bundle_product_options",
          "downloadable_product_links",
          "downloadable_product_samples");

  /** What an older module does not take of a customer. */
  private static final List<String> NEWER_FIELDS =
      List.of(
          "disable_auto_group_change", "created_at", "created_in", "confirmation", "password_hash");

  private final Routes routes;
  private final CustomerRoutes customers;
  private final Products products;
  private final ModuleReads reads;
  private final ModuleSaves saves;
  private final Set<String> ownBackends = ConcurrentHashMap.newKeySet();
  private final AtomicInteger stalledWrites = new AtomicInteger();
  private volatile int version;
  private volatile boolean staged;
  private volatile int backlog;
  private volatile int cronMinutes;

  public ModuleRoutes(
      Routes routes,
      CustomerRoutes customers,
      Products products,
      Attributes attributes,
      Gallery gallery,
      Variants variants,
      boolean inventory) {
    var store = new StoreCalls(routes);
    this.routes = routes;
    this.customers = customers;
    this.products = products;
    this.reads = new ModuleReads(store, products, attributes, gallery, variants, inventory);
    this.saves = new ModuleSaves(store, products, attributes, reads);
    var catalog = new ModuleCatalog(store, products, gallery, reads);
    offer("renames/write", catalog::rename);
    offer("categories/images", catalog::storeImages);
    var lists = new ModuleLists(store);
    var schema = new ModuleSchema(store, attributes, inventory);
    routes
        .service(RESOURCE, "Engine\\Api\\RoutesInterface")
        .get("sluice/version", request -> since(1, Integer.toString(version)))
        .get(
            "sluice/schema",
            request ->
                since(COMPLETE, schema)
                    .json()
                    .put("version", version)
                    .put("obstacle", staged ? "Adobe Commerce keeps them in staged tables" : "")
                    .encode())
        .post(
            "sluice/categories/read",
            "readCategories",
            PAYLOAD,
            answering(COMPLETE, given -> schema.categories()))
        .post(
            "sluice/indexes/read",
            "readIndexes",
            PAYLOAD,
            request -> indexes(payload(COMPLETE, request).getInteger("product") > 0).encode())
        .post("sluice/urls/read", "readUrls", PAYLOAD, answering(COMPLETE, reads::urlOwners))
        .post("sluice/codes/read", "readCodes", PAYLOAD, answering(COMPLETE, reads::holders))
        .post("sluice/images/read", "readImages", PAYLOAD, answering(COMPLETE, reads::imageHashes))
        .post("sluice/lists/read", "readList", PAYLOAD, answering(2, lists::read))
        .post("sluice/lists/write", "writeList", PAYLOAD, answering(2, lists::write))
        .post("sluice/products/read", "read", PAYLOAD, answering(1, this::read))
        .post(
            "sluice/products/write",
            "write",
            PAYLOAD,
            answering(
                1,
                given ->
                    Members.objects(given, "products").stream()
                        .map(product -> write(product, given))))
        .post(
            "sluice/products/check",
            "check",
            PAYLOAD,
            request ->
                JsonObject.of(
                        "magento",
                        "2.4.6 (Community)",
                        "outcomes",
                        Members.array(
                            Members.objects(payload(COMPLETE, request), "products").stream()
                                .map(
                                    product ->
                                        declined(product)
                                            .orElse(JsonObject.of("status", "saved")))))
                    .encode())
        .post(
            "sluice/customers/write",
            "register",
            PAYLOAD,
            answering(
                1, given -> Members.objects(given, "customers").stream().map(this::register)));
  }

  /** Adds a route that came with the current version, and answers a list. */
  public void offer(String path, Function<JsonObject, Stream<?>> action) {
    routes
        .service(RESOURCE, "Engine\\Api\\RoutesInterface")
        .post("sluice/" + path, path, PAYLOAD, answering(CURRENT, action));
  }

  /** With 0 the store has no module. */
  public void install(int value) {
    version = value;
  }

  public void stagedTables(boolean value) {
    staged = value;
  }

  /** The module leaves the values of these attributes to a save. */
  public void ownBackends(Collection<String> codes) {
    ownBackends.clear();
    ownBackends.addAll(codes);
  }

  /** Counts a write that has begun and does not get on, or with -1 one that has ended. */
  public void stalled(int change) {
    stalledWrites.addAndGet(change);
  }

  public void indexBacklog(int entries, int minutes) {
    backlog = entries;
    cronMinutes = minutes;
  }

  /** The sandbox has no indexes, and so no rows of theirs. */
  private JsonObject indexes(boolean ofProduct) {
    return JsonObject.of(
        "indexers",
        Members.array(
            Stream.of("catalog_product_price", "catalogsearch_fulltext")
                .map(
                    id ->
                        JsonObject.of(
                            "id",
                            id,
                            "scheduled",
                            true,
                            "valid",
                            true,
                            "backlog",
                            backlog,
                            "waiting",
                            ofProduct && backlog > 0))),
        "cron_minutes",
        cronMinutes,
        "shows_out_of_stock",
        false,
        "websites",
        new JsonArray());
  }

  private <T> T since(int first, T value) {
    if (version < first) {
      throw Routes.noRoute();
    }
    return value;
  }

  private JsonObject payload(int first, Request request) {
    return new JsonObject(since(first, request).body().getString("payload"));
  }

  private Function<Request, Object> answering(int first, Function<JsonObject, Stream<?>> action) {
    return request -> Members.array(action.apply(payload(first, request))).encode();
  }

  private Stream<JsonObject> read(JsonObject question) {
    if (version >= COMPLETE && stalledWrites.get() > 0) {
      throw new Refusal(
          503,
          JsonObject.of("message", "A write of these products is still under way. Ask again."));
    }
    return reads.products(question);
  }

  private JsonObject write(JsonObject body, JsonObject request) {
    Optional<JsonObject> declined = declined(body);
    if (declined.isPresent()) {
      return declined.get();
    }
    for (JsonObject entry : Members.objects(body, "media_gallery_entries")) {
      JsonObject content = Members.object(entry, "content");
      if (content.containsKey("sha256")) {
        content.put(
            "base64_encoded_data",
            Members.object(request, "files").getString((String) content.remove("sha256")));
      }
    }
    JsonObject outcome = outcome(() -> saves.write(body));
    if (request.containsKey("read") && outcome.getString("status").equals("saved")) {
      outcome.put(
          "product",
          products
              .find(body.getString("sku"))
              .map(product -> reads.product(product, request.getJsonObject("read")))
              .orElse(null));
    }
    return outcome;
  }

  private Optional<JsonObject> declined(JsonObject body) {
    if (staged || !body.containsKey("sku")) {
      return Optional.of(unsupported(staged ? "staged content" : "a missing or odd SKU"));
    }
    if (stalledWrites.get() > 0) {
      return Optional.of(
          failed("Lock wait timeout exceeded; another batch holds the same items.")
              .put("passing", true));
    }
    if (version < COMPLETE
        && (LISTS.stream()
                .anyMatch(list -> body.containsKey(list) || Part.extension(body).containsKey(list))
            || !List.of("simple", "virtual", "configurable")
                .contains(body.getString("type_id", "simple")))) {
      return Optional.of(unsupported("such a type or list"));
    }
    return Members.objects(body, "custom_attributes").stream()
        .map(value -> value.getString("attribute_code"))
        .filter(ownBackends::contains)
        .findFirst()
        .map(code -> unsupported(code + ", which has rules of its own"))
        .or(
            () ->
                ModuleSaves.unstorable(body)
                    .map(
                        code ->
                            failed("Its database cannot hold emoji or null bytes: remove them.")
                                .put("field", code)));
  }

  private JsonObject register(JsonObject customer) {
    Optional<String> unknown =
        NEWER_FIELDS.stream()
            .filter(field -> version < COMPLETE && customer.containsKey(field))
            .findFirst();
    if (unknown.isPresent()) {
      return unsupported("the field " + unknown.get());
    }
    String hash = (String) customer.remove("password_hash");
    return outcome(
        () ->
            customers.createQuietly(
                routes
                    .find("POST", List.of("customers"))
                    .route()
                    .shape()
                    .read(JsonObject.of("customer", customer), new InputLimits())
                    .getJsonObject("customer"),
                hash));
  }

  public static JsonObject outcome(Runnable write) {
    try {
      write.run();
      return JsonObject.of("status", "saved");
    } catch (ModuleSaves.Unsupported unsupported) {
      return unsupported(String.valueOf(unsupported.getMessage()));
    } catch (Refusal refusal) {
      return failed(refusal.sentence())
          .put("field", refusal.sentence().contains("URL key") ? "url_key" : "");
    }
  }

  public static JsonObject failed(String message) {
    return JsonObject.of("status", "failed", "message", message);
  }

  private static JsonObject unsupported(String reason) {
    return JsonObject.of("status", "unsupported", "reason", reason);
  }
}
