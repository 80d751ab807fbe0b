package dev.sluice.launcher.rig;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a store holds of some products, in every store view, without the ids and times that it
 * gives out.
 */
public final class StoreState {
  private static final Set<String> GIVEN_OUT =
      Set.of(
          "id",
          "created_at",
          "updated_at",
          "option_id",
          "option_type_id",
          "product_id",
          "item_id",
          "low_stock_date",
          "stock_status_changed_auto");

  private StoreState() {}

  public static Map<String, String> of(Shop shop, String skuPrefix) {
    Map<String, String> state = new TreeMap<>();
    Map<Integer, String> skus =
        shop.search("/products", "sku", skuPrefix + "%").stream()
            .collect(
                Collectors.toMap(
                    product -> product.path("id").asInt(),
                    product -> product.path("sku").asText()));
    for (String scope : List.of("all", "de", "default")) {
      Http api = shop.api(scope);
      for (String sku : skus.values()) {
        ObjectNode product = (ObjectNode) api.get("/products/" + StoreCall.encode(sku)).ok();
        Map<String, String> values = Fields.values(product);
        // Any save starts a special price that has no start, and the roles are in the gallery too.
        values
            .keySet()
            .removeIf(
                code ->
                    GIVEN_OUT.contains(code)
                        || code.matches(
                            "special_from_date|category_ids|.*(image|thumbnail)(_label)?"));
        values.forEach((code, value) -> state.put(sku + " " + scope + " " + code, value));
        ObjectNode more = (ObjectNode) product.path("extension_attributes");
        // Any save also turns no quantity into 0, and takes a source item with none out of stock.
        ((ObjectNode) more.path("stock_item")).put("qty", more.at("/stock_item/qty").asInt());
        if (more.get("configurable_product_links") instanceof ArrayNode ids) {
          more.set(
              "configurable_product_links",
              Wire.JSON.valueToTree(ids.valueStream().map(id -> skus.get(id.asInt())).toList()));
        }
        product
            .path("media_gallery_entries")
            .forEach(
                entry ->
                    ((ObjectNode) entry)
                        .put(
                            "file",
                            new Http(shop.store().url(), "")
                                .get("/media/catalog/product" + entry.path("file").asText())
                                .text()
                                .replaceAll("(?s).*/", ""))
                        .put("label", entry.path("label").asText("")));
        Stream.concat(more.propertyStream(), product.propertyStream())
            .filter(
                part -> part.getValue().isContainerNode() && !part.getKey().endsWith("_attributes"))
            .forEach(
                part -> state.put(sku + " " + scope + " " + part.getKey(), plain(part.getValue())));
        state.put(sku + " levels", shop.levels(sku).toString().replace(" 0 in", " 0 out"));
      }
    }
    state.values().removeIf(String::isEmpty);
    return state;
  }

  private static String plain(JsonNode json) {
    if (json.isArray()) {
      return json.valueStream().map(StoreState::plain).sorted().collect(joining(" | "));
    }
    return !json.isObject()
        ? Fields.text(json)
        : json.propertyStream()
            .filter(field -> !GIVEN_OUT.contains(field.getKey()) && !field.getValue().isNull())
            .map(field -> field.getKey() + "=" + plain(field.getValue()))
            .sorted()
            .collect(joining(", ", "{", "}"));
  }
}
