package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.CategoriesEdit;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.Family;
import dev.sluice.exchange.edits.GalleryEdit;
import dev.sluice.exchange.edits.NewProduct;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.SaleStartEdit;
import dev.sluice.exchange.edits.SetEdit;
import dev.sluice.exchange.edits.StockSettingEdit;
import dev.sluice.exchange.edits.TypeEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.edits.VariantsEdit;
import dev.sluice.exchange.edits.WebsitesEdit;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** A plan as a product in the shape of Magento's REST API, which the module takes too. */
final class ProductBody {
  /** The API has these as fields of the product, and the others as custom attributes. */
  private static final Set<String> OWN_FIELDS =
      Set.of("name", "price", "status", "visibility", "weight");

  private ProductBody() {}

  /**
   * Holds the bytes of its files, so it is made only as it is sent. Quantities are left to the
   * caller.
   */
  static ObjectNode of(ProductPlan plan) {
    // A queued product with no SKU in it crashes the consumer, and stops the store's whole queue.
    ObjectNode body = Wire.object().put("sku", plan.sku());
    for (Edit edit : plan.edits()) {
      if (edit instanceof ValueEdit value) {
        value(body, value, plan.stored().exists());
      } else if (edit instanceof NewProduct product && !product.tiers().isEmpty()) {
        body.putArray("tier_prices").addAll(product.tiers());
      } else if (edit instanceof TypeEdit type) {
        body.put("type_id", type.to());
      } else if (edit instanceof SetEdit set) {
        body.put("attribute_set_id", set.to().id());
      } else if (edit instanceof WebsitesEdit websites) {
        websites.to().stream()
            .map(StoreSchema.Website::id)
            .forEach(extensions(body).putArray("website_ids")::add);
      } else if (edit instanceof SaleStartEdit) {
        Fields.putCustom(body, ProductColumns.SALE_FROM, "");
      } else if (edit instanceof CategoriesEdit categories) {
        categories(body, categories.to());
      } else if (edit instanceof GalleryEdit gallery) {
        body.putArray("media_gallery_entries")
            .addAll(gallery.to().stream().map(ProductBody::picture).toList());
      } else if (edit instanceof VariantsEdit variants) {
        family(extensions(body), variants.to());
      } else if (edit instanceof StockSettingEdit setting) {
        setting(stockItem(body), setting);
      }
    }
    ListsBody.addTo(body, plan);
    return body;
  }

  static ObjectNode extensions(ObjectNode body) {
    return body.withObjectProperty("extension_attributes");
  }

  static ObjectNode stockItem(ObjectNode body) {
    return extensions(body).withObjectProperty("stock_item");
  }

  private static void value(ObjectNode body, ValueEdit edit, boolean exists) {
    String code = edit.code();
    if (!OWN_FIELDS.contains(code)) {
      Fields.putCustom(body, code, edit.after());
    } else if (edit.after().isEmpty()) {
      body.putNull(code);
    } else if (code.equals("name")) {
      body.put(code, edit.after());
    } else {
      body.put(code, new BigDecimal(edit.after()));
    }
    // Keeps the old address as a redirect.
    if (code.equals("url_key") && exists) {
      Fields.putCustom(body, "save_rewrites_history", "1");
    }
  }

  /** The links only add, and keep the positions. The ids set the list. */
  private static void categories(ObjectNode body, Map<Integer, Integer> positions) {
    ArrayNode links = extensions(body).putArray("category_links");
    ArrayNode ids =
        body.withArrayProperty("custom_attributes")
            .addObject()
            .put("attribute_code", "category_ids")
            .putArray("value");
    positions.forEach(
        (id, position) -> {
          links.addObject().put("category_id", id.toString()).put("position", position);
          ids.add(id.toString());
        });
  }

  private static ObjectNode picture(Picture picture) {
    ObjectNode entry =
        Wire.object()
            .put("media_type", picture.mediaType())
            .put("label", picture.label())
            .put("position", picture.position())
            .put("disabled", picture.hidden());
    picture.roles().forEach(entry.putArray("types")::add);
    if (!picture.video().isEmpty()) {
      entry.set("extension_attributes", Wire.JSON.valueToTree(picture.video()));
    }
    Picture.Upload upload = picture.upload();
    if (upload == null) {
      return entry.put("id", picture.id()).put("file", picture.file());
    }
    entry
        .putObject("content")
        .put("type", upload.media().imageType())
        .put("name", picture.file())
        .put("base64_encoded_data", upload.base64());
    return entry;
  }

  private static void family(ObjectNode extensions, Family family) {
    family.variants().stream()
        .map(StoredProduct::id)
        .forEach(extensions.putArray("configurable_product_links")::add);
    ArrayNode options = extensions.putArray("configurable_product_options");
    for (Family.Axis axis : family.axes()) {
      ArrayNode values =
          options
              .addObject()
              .put("attribute_id", Integer.toString(axis.attribute().id()))
              .put("label", axis.label())
              .put("position", axis.position())
              .putArray("values");
      family.variants().stream()
          .map(variant -> variant.value(axis.code()))
          .filter(StringUtils::isNumeric)
          .distinct()
          .forEach(id -> values.addObject().put("value_index", Integer.parseInt(id)));
    }
  }

  /**
   * A setting that followed the configuration may have read as wanted without being stored so, so
   * it goes with its switch.
   */
  private static void setting(ObjectNode item, StockSettingEdit edit) {
    for (String field : List.of(edit.field(), edit.setting())) {
      BigDecimal value = edit.wanted().get(field);
      if (value != null) {
        putStock(item, field, value);
      }
    }
  }

  static void putStock(ObjectNode item, String field, BigDecimal value) {
    if (ProductColumns.STOCK_NUMBERS.contains(field) || field.equals("use_config_min_sale_qty")) {
      item.put(field, value);
    } else {
      item.put(field, value.signum() > 0);
    }
  }
}
