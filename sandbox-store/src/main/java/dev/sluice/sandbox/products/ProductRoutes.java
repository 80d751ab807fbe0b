package dev.sluice.sandbox.products;

import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.stream.Stream;

/** The routes that read, save and delete whole products. */
public final class ProductRoutes {
  public static final String RESOURCE = "Magento_Catalog::products";

  private final Products products;
  private final ProductEditor editor;
  private final ProductSearch search;

  public ProductRoutes(Products products, ProductEditor editor, ProductSearch search) {
    this.products = products;
    this.editor = editor;
    this.search = search;
  }

  public void addTo(Routes routes) {
    Shape product = Shape.arguments().object("product", editor.shape());
    routes
        .service(
            RESOURCE,
            "Catalog\\Api\\ProductRepositoryInterface",
            "Catalog\\Model\\ProductRepository\\Interceptor")
        .get("products", request -> search.answer(request, found -> listed(found, request)))
        .get("products/:sku", request -> editor.json(products.get(request.text("sku")), request))
        .post("products", "save", product, this::post)
        .put("products/:sku", "save", product, this::put)
        .delete("products/:sku", "deleteById", editor::delete);
  }

  private JsonObject listed(Product product, Request request) {
    JsonObject json = editor.json(product, request);
    Part.extension(json).remove("stock_item");
    return json;
  }

  private JsonObject post(Request request) {
    JsonObject json = save(request);
    // The answer to a direct POST lacks these lists if they are empty.
    Stream.of("product_links", "tier_prices")
        .filter(list -> !request.queued() && json.getJsonArray(list).isEmpty())
        .forEach(json::remove);
    return json;
  }

  private JsonObject put(Request request) {
    // Only a direct call copies the SKU of its path into the product.
    if (!request.queued()) {
      request.object("product").put("sku", request.text("sku"));
    }
    return save(request);
  }

  private JsonObject save(Request request) {
    return editor.json(editor.save(request.object("product"), request), request);
  }
}
