package dev.sluice.exchange.state;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ProductList;
import dev.sluice.shared.item.TierItem;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads a product as Magento's REST API gives it. The module gives the same, with a few more keys.
 */
public final class ProductJson {
  private static final TypeReference<LinkedHashMap<String, Object>> FIELDS =
      new TypeReference<>() {};
  private static final Set<String> NOT_VALUES = Set.of("id", "sku", "type_id", "attribute_set_id");

  private ProductJson() {}

  public static StoredProduct read(JsonNode json) {
    JsonNode more = json.path("extension_attributes");
    Map<String, String> values = Fields.values(json);
    NOT_VALUES.forEach(values::remove);
    Map<Integer, Integer> categories = new TreeMap<>();
    more.path("category_links")
        .forEach(
            link ->
                categories.put(link.path("category_id").asInt(), link.path("position").asInt()));
    Map<String, Level> levels = new HashMap<>();
    json.path("source_items")
        .forEach(item -> levels.put(item.path("source_code").asText(), level(item)));
    Map<Integer, ViewState> views = new HashMap<>();
    json.path("views").forEach(view -> views.put(view.path("store_id").asInt(), view(view)));
    return new StoredProduct(
        json.path("id").asInt(),
        json.path("sku").asText(),
        json.path("type_id").asText(),
        json.path("attribute_set_id").asInt(),
        values,
        Set.copyOf(each(more.path("website_ids"), JsonNode::asInt)),
        categories,
        gallery(json),
        lists(json, more),
        new Variation(
            each(more.path("configurable_product_links"), JsonNode::asInt),
            each(
                more.path("configurable_product_options"),
                axis ->
                    new Variation.Axis(
                        axis.path("attribute_id").asInt(),
                        axis.path("label").textValue(),
                        axis.path("position").asInt()))),
        new Stock(stockItem(more.path("stock_item")), levels),
        new StoredProduct.Tiers(
            each(json.path("tiers"), ProductJson::tier), entries(json.path("tier_prices"), "")),
        views);
  }

  static Map<String, StoredProduct> byKey(List<JsonNode> products) {
    Map<String, StoredProduct> found = new HashMap<>();
    products.forEach(json -> found.putIfAbsent(Names.key(json.path("sku").asText()), read(json)));
    return found;
  }

  static Level level(JsonNode item) {
    return new Level(
        item.path("source_code").asText(),
        Fields.number(item.path("quantity")),
        item.path("status").asInt() == 1);
  }

  static TierItem.Tier tier(JsonNode json) {
    return new TierItem.Tier(
        json.path("website_id").asInt(),
        json.path("customer_group").asText(),
        Fields.number(json.path("quantity")),
        Fields.number(json.path("price")),
        json.path("price_type").asText().equals("discount"));
  }

  static Map<String, BigDecimal> stockItem(JsonNode item) {
    Map<String, BigDecimal> fields = new HashMap<>();
    item.forEachEntry(
        (field, value) -> {
          if (value.isNumber() || value.isBoolean()) {
            fields.put(field, Fields.number(value));
          }
        });
    return fields;
  }

  private static ViewState view(JsonNode json) {
    return new ViewState(
        texts(json.path("values")),
        true,
        Set.of(),
        gallery(json),
        texts(json.path("option_titles")));
  }

  private static Map<String, String> texts(JsonNode object) {
    Map<String, String> texts = new HashMap<>();
    object.forEachEntry((name, value) -> texts.put(name, Fields.text(value)));
    return texts;
  }

  private static List<Picture> gallery(JsonNode json) {
    return each(
        json.path("media_gallery_entries"),
        entry ->
            new Picture(
                entry.path("id").asInt(),
                entry.path("file").asText(),
                entry.path("media_type").asText(),
                entry.path("label").asText(""),
                entry.path("position").asInt(),
                entry.path("disabled").asBoolean(),
                each(entry.path("types"), JsonNode::asText),
                entry.path("extension_attributes").isObject()
                    ? Wire.JSON.convertValue(entry.path("extension_attributes"), FIELDS)
                    : Map.of(),
                null));
  }

  private static Map<ProductList, List<Entry>> lists(JsonNode json, JsonNode more) {
    Map<ProductList, List<Entry>> lists = new EnumMap<>(ProductList.class);
    for (JsonNode link : json.path("product_links")) {
      Entry entry = entry(link, "extension_attributes");
      JsonNode quantity = link.path("extension_attributes").path("qty");
      Entry flat =
          quantity.isMissingNode() ? entry : entry.with(Map.of("qty", Fields.number(quantity)));
      ProductList.LINKS.stream()
          .filter(list -> list.name().equalsIgnoreCase(entry.text("link_type")))
          .forEach(list -> lists.computeIfAbsent(list, first -> new ArrayList<>()).add(flat));
    }
    lists.put(ProductList.OPTIONS, entries(json.path("options"), "values"));
    lists.put(ProductList.BUNDLE, entries(more.path("bundle_product_options"), "product_links"));
    lists.put(ProductList.DOWNLOADS, entries(more.path("downloadable_product_links"), ""));
    lists.put(ProductList.SAMPLES, entries(more.path("downloadable_product_samples"), ""));
    return lists;
  }

  private static List<Entry> entries(JsonNode list, String childField) {
    return each(list, json -> entry(json, childField));
  }

  private static Entry entry(JsonNode json, String childField) {
    Map<String, Object> fields = new LinkedHashMap<>();
    json.forEachEntry(
        (name, value) ->
            fields.put(
                name,
                value.isTextual()
                    ? value.asText()
                    : value.isNumber()
                        ? value.numberValue()
                        : value.isBoolean()
                            ? (Object) value.asBoolean()
                            : value.isNull() ? null : value));
    fields.remove(childField);
    return new Entry(fields, entries(json.path(childField), ""));
  }

  private static <T> List<T> each(JsonNode list, Function<JsonNode, T> read) {
    return !list.isArray() || list.isEmpty() ? List.of() : list.valueStream().map(read).toList();
  }
}
