package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.text.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A product as the store shows it in one scope. */
public final class StoredProduct {
  private static final Set<String> COMPOSITE = Set.of("configurable", "grouped", "bundle");

  private final JsonNode json;
  private final Map<String, String> values;

  public StoredProduct(JsonNode json) {
    this(json, Fields.values(json));
  }

  private StoredProduct(JsonNode json, Map<String, String> values) {
    this.json = json;
    this.values = values;
  }

  /** A product of which only some values were read, from the list routes. */
  static StoredProduct listed(Map<String, String> values) {
    return new StoredProduct(MissingNode.getInstance(), values);
  }

  /**
   * The products with these SKUs, by {@link Names#key}. Takes the fields to read, or nothing for
   * all.
   */
  public static Map<String, StoredProduct> read(
      StoreReader store, String scope, Collection<String> skus, String fields) {
    return byKey(
        new Search(store::call, "V1/products", fields)
            .in(scope)
            .sortedBy("entity_id")
            .anyOf("sku", skus));
  }

  static Map<String, StoredProduct> byKey(List<JsonNode> products) {
    Map<String, StoredProduct> found = new HashMap<>();
    for (JsonNode json : products) {
      found.putIfAbsent(Names.key(json.path("sku").asText()), new StoredProduct(json));
    }
    return found;
  }

  /** The products with these ids, with their attributes. */
  public static Map<Integer, StoredProduct> withIds(StoreReader store, List<Integer> ids) {
    return new Search(store::call, "V1/products", "id,sku,type_id,custom_attributes")
            .sortedBy("entity_id")
            .anyOf("entity_id", ids.stream().map(String::valueOf).toList())
            .stream()
            .map(StoredProduct::new)
            .collect(Collectors.toMap(StoredProduct::id, product -> product));
  }

  /** The variants of some products, by id. */
  public static Map<Integer, StoredProduct> variantsOf(
      StoreReader store, Collection<StoredProduct> products) {
    return withIds(
        store,
        products.stream()
            .flatMap(product -> product.extension("configurable_product_links").valueStream())
            .map(JsonNode::asInt)
            .toList());
  }

  /** A copy with other parts and values. */
  StoredProduct with(ObjectNode parts, Map<String, String> others) {
    Map<String, String> all = new HashMap<>(values);
    all.putAll(others);
    ObjectNode copy = Wire.object();
    json.forEachEntry(copy::set);
    return new StoredProduct(copy.setAll(parts), all);
  }

  /** Reads only what tells which products exist, and of what type. */
  public static Map<String, StoredProduct> identify(StoreReader store, Collection<String> skus) {
    return read(store, StoreCall.ALL, skus, "id,sku,type_id");
  }

  public static boolean composite(String type) {
    return COMPOSITE.contains(type);
  }

  public int id() {
    return json.path("id").asInt();
  }

  /** In the store's spelling. A write in another letter case would rename the product. */
  public String sku() {
    return value("sku");
  }

  public String type() {
    return value("type_id");
  }

  /** Empty for no value. */
  public String value(String code) {
    return values.getOrDefault(code, "");
  }

  public JsonNode path(String field) {
    return json.path(field);
  }

  public JsonNode extension(String field) {
    return json.path("extension_attributes").path(field);
  }
}
