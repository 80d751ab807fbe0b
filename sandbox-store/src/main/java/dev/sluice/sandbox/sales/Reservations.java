package dev.sluice.sandbox.sales;

import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.stock.SourceItems;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What stands between a product's quantity and its salable quantity. Magento gives a reservation
 * back when an order is shipped or cancelled, whether or not the order made one.
 */
public final class Reservations {
  private final Products products;
  private final SourceItems sourceItems;
  private final Map<String, BigDecimal> bySku = new HashMap<>();
  private final Set<Integer> unreserved = new HashSet<>();

  public Reservations(Products products, SourceItems sourceItems) {
    this.products = products;
    this.sourceItems = sourceItems;
  }

  public void addTo(Routes routes) {
    routes
        .service(
            "Magento_InventorySalesApi::stock",
            "InventorySalesApi\\Api\\GetProductSalableQtyInterface")
        .get(
            "inventory/get-product-salable-quantity/:sku/:stockId",
            request ->
                Scalars.json(
                    held(request.text("sku"), "default")
                        .add(
                            bySku.getOrDefault(
                                Columns.key(request.text("sku")), BigDecimal.ZERO))));
  }

  /** The module's orders give nothing back. */
  void exempt(JsonObject order) {
    unreserved.add(order.getInteger("entity_id"));
  }

  /** The product that an item takes stock of. */
  Optional<Product> stocked(JsonObject item) {
    return products
        .find(Members.integer(item, "product_id", 0))
        .filter(product -> !product.isComposite());
  }

  BigDecimal held(String sku, String source) {
    return sourceItems.quantity(sku, source).orElse(BigDecimal.ZERO);
  }

  /** An item whose product is gone counts by its SKU. */
  void giveBack(JsonObject order, JsonObject item, BigDecimal quantity) {
    if (!unreserved.contains(order.getInteger("entity_id"))) {
      products
          .find(Members.integer(item, "product_id", 0))
          .or(() -> products.find(Members.text(item, "sku")))
          .filter(product -> !product.isComposite())
          .ifPresent(product -> bySku.merge(Columns.key(product.sku()), quantity, BigDecimal::add));
    }
  }
}
