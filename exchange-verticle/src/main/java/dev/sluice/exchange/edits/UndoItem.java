package dev.sluice.exchange.product;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.stock.Level;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ListEntry;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.item.ProductList;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds an item that puts a part of a product back as it is stored now. */
final class UndoItem {
  private final ObjectNode json = Wire.object();

  UndoItem(String sku, @Nullable String view) {
    json.put("sku", sku);
    if (view != null) {
      json.put("view", view);
    }
  }

  /** The trace of a change whose states read so. */
  Trace trace(String tie, String before, String after) {
    return Trace.of(tie, before, after, json);
  }

  JsonNode json() {
    return json;
  }

  UndoItem type(StoredProduct product) {
    json.put("type", product.type());
    return this;
  }

  UndoItem set(StoredProduct product) {
    json.put("attributeSet", product.path("attribute_set_id").asInt());
    return this;
  }

  UndoItem websites(StoredProduct product) {
    product.extension("website_ids").forEach(json.putArray("websites")::add);
    return this;
  }

  UndoItem categories(StoredProduct product) {
    json.withObjectProperty("earlier")
        .set("categories", Wire.JSON.valueToTree(CategoriesFacet.positions(product)));
    return this;
  }

  UndoItem tiers(StoredProduct product) {
    if (!product.path("tier_prices").isEmpty()) {
      json.withObjectProperty("earlier").set("tiers", product.path("tier_prices"));
    }
    return this;
  }

  /** Takes the name of a flag of {@link ProductItem.Earlier}. */
  UndoItem was(String flag) {
    json.withObjectProperty("earlier").put(flag, true);
    return this;
  }

  UndoItem value(String code, String value) {
    json.withObjectProperty("values").put(code, value);
    return this;
  }

  UndoItem level(@Nullable Level level) {
    json.withObjectProperty("stock")
        .put("qty", level == null ? BigDecimal.ZERO : level.quantity())
        .put("is_in_stock", level != null && level.inStock() ? 1 : 0);
    return level == null ? was("unstocked") : this;
  }

  /**
   * One field of the stock item. A setting goes with its switch, and is left out while that is on.
   */
  UndoItem stock(JsonNode item, String field) {
    String follows = ProductColumns.STOCK_SWITCHES.get(field);
    Stream.concat(
            Stream.ofNullable(follows),
            follows != null && item.path(follows).asBoolean() ? Stream.empty() : Stream.of(field))
        .filter(item::hasNonNull)
        .forEach(
            name -> json.withObjectProperty("stock").put(name, Fields.number(item.path(name))));
    return this;
  }

  UndoItem list(ProductList list, List<ListEntry> entries) {
    json.withObjectProperty("lists").set(list.name(), Wire.JSON.valueToTree(entries));
    return this;
  }

  /** Takes the gallery's entries that an undo can have. */
  UndoItem gallery(List<JsonNode> entries) {
    // Marks it as an undo's, so that a store view's images do not join the default gallery.
    json.withObjectProperty("earlier");
    ArrayNode images = json.putArray("images");
    ObjectNode roles = json.putObject("roles");
    ProductColumns.ROLES.forEach(role -> roles.put(role, ""));
    for (JsonNode entry : entries) {
      images.addPOJO(
          new ProductItem.Image(
              ImageMatch.file(entry),
              entry.path("label").asText(""),
              entry.path("disabled").asBoolean(),
              entry.path("position").asInt()));
      entry.path("types").forEach(role -> roles.put(role.asText(), ImageMatch.file(entry)));
    }
    return this;
  }
}
