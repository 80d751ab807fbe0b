package dev.sluice.sandbox.prices;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The list routes of a price that is one number: the base price or the cost. */
public final class PlainPrices {
  private static final String RESOURCE = "Magento_Catalog::catalog";

  private final Products products;
  private final Attributes attributes;

  public PlainPrices(Products products, Attributes attributes) {
    this.products = products;
    this.attributes = attributes;
  }

  public void addTo(Routes routes) {
    Shape skus = Shape.arguments().texts("skus");
    routes
        .service(
            RESOURCE,
            "Catalog\\Api\\BasePriceStorageInterface",
            "Catalog\\Model\\Product\\Price\\BasePriceStorage")
        .post(
            "products/base-prices",
            "update",
            list("BasePrice", "price"),
            request -> write(request, "price"))
        .post("products/base-prices-information", "get", skus, request -> read(request, "price"));
    routes
        .service(RESOURCE, "Catalog\\Api\\CostStorageInterface")
        .post("products/cost", "update", list("Cost", "cost"), request -> write(request, "cost"))
        .post("products/cost-information", "get", skus, request -> read(request, "cost"))
        .post(
            "products/cost-delete",
            "delete",
            skus,
            request -> {
              Members.list(request.body(), "skus", Scalars::text).stream()
                  .flatMap(sku -> PriceSkus.find(products, sku).stream())
                  .forEach(product -> product.values(product.values().without("cost")));
              return true;
            });
  }

  /** Gathers the rows of each known product in {@code skus}, with the SKU spelt as it was sent. */
  static JsonArray information(
      Request request, Products products, Function<Product, Stream<JsonObject>> rows) {
    var found = new JsonArray();
    for (String sku : new LinkedHashSet<>(Members.list(request.body(), "skus", Scalars::text))) {
      PriceSkus.find(products, sku)
          .map(rows)
          .ifPresent(some -> some.forEach(row -> found.add(row.put("sku", sku))));
    }
    return found;
  }

  /** An item that a list call passes over, while it saves the others and answers 200. */
  static JsonObject rejection(String message, @Nullable Object... parameters) {
    return JsonObject.of(
        "message",
        message,
        "parameters",
        Members.array(
            Arrays.stream(parameters).map(value -> value == null ? null : Scalars.text(value))));
  }

  private JsonArray read(Request request, String code) {
    return information(
        request,
        products,
        product ->
            product.values().all(code).entrySet().stream()
                .map(
                    price ->
                        JsonObject.of(
                            code,
                            Scalars.json(new BigDecimal(price.getValue())),
                            "store_id",
                            price.getKey())));
  }

  private JsonArray write(Request request, String code) {
    Attribute attribute = attributes.get(code);
    var rejections = new JsonArray();
    for (JsonObject item : Members.objects(request.body(), "prices")) {
      int before = rejections.size();
      Optional<Product> product =
          PriceSkus.find(products, Members.text(item, "sku"))
              .filter(found -> isPriced(found, code) && !found.hasDynamicPrice());
      Optional<BigDecimal> price =
          Members.decimal(item, code).filter(number -> number.signum() >= 0);
      int storeId = Members.integer(item, "store_id", 0);
      if (product.isEmpty()) {
        rejections.add(invalid("SKU", item.getValue("sku")));
      }
      if (price.isEmpty()) {
        rejections.add(invalid(attribute.label(), item.getValue(code)));
      }
      if (StoreView.find(storeId).isEmpty()) {
        rejections.add(
            rejection(
                "Requested store is not found. Row ID: SKU = %SKU, Store ID: %storeId.",
                item.getValue("sku"), storeId));
      }
      if (rejections.size() == before) {
        product
            .get()
            .values(
                product
                    .get()
                    .values()
                    .with(code, attribute.reach(storeId), Columns.decimal(price.get())));
      }
    }
    return rejections;
  }

  private static boolean isPriced(Product product, String code) {
    return !product.isComposite() || (code.equals("price") && product.type().equals("bundle"));
  }

  private static JsonObject invalid(String field, @Nullable Object value) {
    return rejection("Invalid attribute %fieldName = %fieldValue.", field, value);
  }

  private static Shape list(String type, String member) {
    return Shape.arguments()
        .list("prices", Shape.of("Catalog", type).text("sku").integer("store_id").decimal(member));
  }
}
