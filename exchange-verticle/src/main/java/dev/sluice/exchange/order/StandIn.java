package dev.sluice.exchange.order;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.rest.Fields;
import dev.sluice.exchange.rest.Search;
import dev.sluice.exchange.schema.Creation;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import java.util.List;
import java.util.Optional;

/**
 * The product that an open order's items point at, where the module is missing. Magento gives back
 * a reservation when an order is shipped or cancelled, even if none was made, and would then sell
 * more than there is. It keeps none for a grouped product.
 */
final class StandIn {
  static final String SKU = "sluice-order-item";

  private int id;

  synchronized int id(StoreSession store) {
    if (id == 0) {
      id =
          find(store)
              .orElseGet(() -> Creation.once(store, "sku", () -> find(store), () -> create(store)));
    }
    return id;
  }

  private static Optional<Integer> find(StoreSession store) {
    return new Search(store::call, "V1/products", "id")
        .anyOf("sku", List.of(SKU)).stream().map(product -> product.path("id").asInt()).findFirst();
  }

  private static void create(StoreSession store) {
    ObjectNode product =
        Wire.object()
            .put("sku", SKU)
            .put("name", "Item of an imported order (do not delete)")
            .put("type_id", "grouped")
            .put("attribute_set_id", store.schema().products().sets().get(0).id())
            .put("status", 2)
            .put("visibility", 1);
    Fields.putCustom(product, "url_key", SKU);
    product
        .putObject("extension_attributes")
        .putObject("stock_item")
        .put("use_config_manage_stock", false)
        .put("manage_stock", false);
    store.call(
        StoreCall.post(
            "V1/products", Wire.object().set("product", product), StoreCall.Effect.ONCE));
  }
}
