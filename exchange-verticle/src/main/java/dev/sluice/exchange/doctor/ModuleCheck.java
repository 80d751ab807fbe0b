package dev.sluice.exchange.doctor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.item.StockItem;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.Diagnosis;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;

/**
 * Asks the store's Sluice module for its version, and whether it would take a plain new product. It
 * writes nothing.
 */
record ModuleCheck(Function<StoreCall, JsonNode> store, StoreSchema schema) {

  private static final String SKU = "sluice-doctor-new-product";

  /** What was found, and the version of Magento if it tells that. */
  record Result(Diagnosis.Level level, String message, String magento) {}

  Result examine() {
    StoreSchema.Module module = schema.module();
    if (!module.installed()) {
      return new Result(
          Diagnosis.Level.OK,
          "It is not in use. With it, product changes land hundreds of times faster than by single saves, prices and quantities reach indexers that are set to \"Update on Save\", and new customers get no e-mail. "
              + ModuleRoutes.HOW_TO_INSTALL,
          "");
    }
    String version = "Version " + module.version();
    if (module.older()) {
      return new Result(
          Diagnosis.Level.WARNING,
          version
              + " is in use. It leaves translations, links, options and deletes to single saves, and from Magento 2.4.8 new products too. "
              + ModuleRoutes.HOW_TO_UPGRADE,
          "");
    }
    JsonNode answer =
        ModuleRoutes.call(
            store,
            "products/check",
            Wire.object().set("products", Wire.array().add(plainProduct())),
            StoreCall.Effect.READS);
    JsonNode outcome = answer.path("outcomes").path(0);
    String magento = answer.path("magento").asText();
    if (!module.obstacle().isEmpty()) {
      return new Result(
          Diagnosis.Level.WARNING,
          version
              + " cannot write this store's products, since "
              + module.obstacle()
              + ". Imports take the next best way.",
          magento);
    }
    return outcome.path("status").asText().equals("saved")
        ? new Result(
            Diagnosis.Level.OK,
            version
                + " is in use, and would take a plain new product."
                + (module.current()
                    ? ""
                    : " It cannot write redirects, swatch images or categories' images, and leaves orders and videos to single saves. "
                        + ModuleRoutes.HOW_TO_UPGRADE),
            magento)
        : new Result(
            Diagnosis.Level.WARNING,
            version
                + " is in use, but would not take a plain new product: "
                + StringUtils.stripEnd(new ModuleWrites.Result(outcome, null).reason(), ".")
                + ". Such products go by single saves, or fail. See the limits in the module's README.",
            magento);
  }

  /** As an import sends it for a row with a SKU, a name, a price and a quantity. */
  private ObjectNode plainProduct() {
    ObjectNode product =
        Wire.object()
            .put("sku", SKU)
            .put("name", SKU)
            .put("price", 1)
            .put("type_id", "simple")
            .put("attribute_set_id", schema.products().sets().get(0).id());
    Fields.putCustom(product, "url_key", SKU);
    product
        .putObject("extension_attributes")
        .putArray("website_ids")
        .add(schema.sites().websites().get(0).id());
    product
        .putArray("source_items")
        .addObject()
        .put("source_code", StockItem.DEFAULT_SOURCE)
        .put("quantity", 1)
        .put("status", 1);
    return product;
  }
}
