package dev.sluice.launcher.rig;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.sandbox.Faults;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.sandbox.SandboxStore;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.text.Decimals;
import io.vertx.core.Vertx;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** A sandbox store, and a look into it that goes around Sluice. */
public final class Shop implements AutoCloseable {
  private static final Vertx VERTX = Vertx.vertx();

  private final SandboxStore store;

  public Shop(SandboxOptions options) {
    store = Threads.await(SandboxStore.start(VERTX, options.port(0).sampleAttributes(true)));
  }

  public Shop() {
    this(SandboxOptions.defaults());
  }

  public SandboxStore store() {
    return store;
  }

  public Faults faults() {
    return store.faults();
  }

  public Map<String, String> environment() {
    return Map.of(
        "SLUICE_STORE_URL",
        store.url(),
        "SLUICE_STORE_USER",
        SandboxStore.USER,
        "SLUICE_STORE_PASSWORD",
        SandboxStore.PASSWORD,
        "SLUICE_STORE_QUEUE_WAIT_SECONDS",
        "1");
  }

  /** The keys of this store in sluice.yml. */
  public String yaml() {
    return "url: '" + store.url() + "', user: admin, password: sandbox, queueWaitSeconds: 1";
  }

  public Http api(String scope) {
    String base = store.url() + "/rest/" + scope + "/V1";
    return new Http(
        base,
        new Http(base, "")
            .post(
                "/integration/admin/token", Http.json("{'username':'admin','password':'sandbox'}"))
            .ok()
            .asText());
  }

  public Http api() {
    return api("all");
  }

  public boolean has(String sku) {
    return api().get("/products/" + StoreCall.encode(sku)).status() == 200;
  }

  public JsonNode product(String sku) {
    return api().get("/products/" + StoreCall.encode(sku)).ok();
  }

  public String value(String sku, String code) {
    return value("all", sku, code);
  }

  public String value(String scope, String sku, String code) {
    return dev.sluice.exchange.rest.Fields.values(
            api(scope).get("/products/" + StoreCall.encode(sku)).ok())
        .getOrDefault(code, "");
  }

  public String label(String sku, String code) {
    List<String> ids = List.of(value(sku, code).split(",", -1));
    return api()
        .get("/products/attributes/" + code + "/options")
        .ok()
        .valueStream()
        .filter(option -> ids.contains(option.path("value").asText()))
        .map(option -> option.path("label").asText())
        .sorted()
        .collect(joining("|"));
  }

  public JsonNode stockItem(String sku) {
    return product(sku).path("extension_attributes").path("stock_item");
  }

  public List<JsonNode> search(String route, String field, String like) {
    String at = "&searchCriteria[filter_groups][0][filters][0]";
    return api()
        .get(
            route
                + "?searchCriteria[pageSize]=100000"
                + at
                + "[field]="
                + field
                + at
                + "[condition_type]=like"
                + at
                + "[value]="
                + StoreCall.encode(like))
        .ok()
        .path("items")
        .valueStream()
        .toList();
  }

  /** Such as "east 2.5 in". */
  public List<String> levels(String sku) {
    return search("/inventory/source-items", "sku", sku).stream()
        .map(
            item ->
                item.path("source_code").asText()
                    + " "
                    + Decimals.plain(item.path("quantity").decimalValue())
                    + (item.path("status").asInt() == 1 ? " in" : " out"))
        .toList();
  }

  /** Such as "0/General/5: 8 fixed". */
  public List<String> tiers(String sku) {
    return api()
        .post("/products/tier-prices-information", Http.json("{'skus':['" + sku + "']}"))
        .ok()
        .valueStream()
        .map(
            tier ->
                tier.path("website_id").asText()
                    + "/"
                    + tier.path("customer_group").asText()
                    + "/"
                    + tier.path("quantity").asInt()
                    + ": "
                    + Decimals.plain(tier.path("price").decimalValue())
                    + " "
                    + tier.path("price_type").asText())
        .toList();
  }

  /** Such as "a.jpg image thumbnail", without the number that the store adds to a taken name. */
  public List<String> images(String sku) {
    return product(sku)
        .path("media_gallery_entries")
        .valueStream()
        .map(
            entry ->
                Stream.concat(
                        Stream.of(entry.path("file").asText().replaceAll(".*/|_\\d+(?=\\.)", "")),
                        entry.path("types").valueStream().map(JsonNode::asText).sorted())
                    .collect(joining(" ")))
        .toList();
  }

  public List<String> categories(String sku) {
    return product(sku)
        .path("extension_attributes")
        .path("category_links")
        .valueStream()
        .map(
            link ->
                api()
                    .get("/categories/" + link.path("category_id").asText())
                    .ok()
                    .path("name")
                    .asText())
        .toList();
  }

  /** Adds an attribute to the default set. */
  public void addAttribute(String code, String input, String... options) {
    ObjectNode attribute =
        Http.json(
            "{'attribute_code':'"
                + code
                + "','frontend_input':'"
                + input
                + "','default_frontend_label':'"
                + code
                + "','scope':'global'}");
    Arrays.stream(options)
        .forEach(label -> attribute.withArrayProperty("options").addObject().put("label", label));
    api().post("/products/attributes", Wire.object().set("attribute", attribute)).ok();
    api()
        .post(
            "/products/attribute-sets/attributes",
            Http.json(
                "{'attributeSetId':4,'attributeGroupId':7,'attributeCode':'"
                    + code
                    + "','sortOrder':1}"))
        .ok();
  }

  /** The calls that may have changed something, as method and path. */
  public List<String> writes() {
    return store.calls().stream()
        .filter(
            call ->
                !call.method().equals("GET")
                    && !Strings.CS.endsWithAny(call.path(), "-information", "/token", "/read"))
        .map(call -> call.method() + " " + call.path())
        .toList();
  }

  @Override
  public void close() {
    Threads.await(store.close());
  }
}
