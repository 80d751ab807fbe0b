package dev.sluice.sandbox.prices;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.attributes.Values;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The list routes of special prices and their dates. */
public final class SpecialPrices {
  private static final String PRICE = "special_price";
  private static final Map<String, String> DATES =
      Map.of("price_from", "special_from_date", "price_to", "special_to_date");
  private static final Pattern WITH_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d");

  private final Products products;
  private final Attributes attributes;

  public SpecialPrices(Products products, Attributes attributes) {
    this.products = products;
    this.attributes = attributes;
  }

  public void addTo(Routes routes) {
    Shape prices =
        Shape.arguments()
            .list(
                "prices",
                Shape.of("Catalog", "SpecialPrice")
                    .text("sku", "price_from", "price_to")
                    .integer("store_id")
                    .decimal("price"));
    routes
        .service("Magento_Catalog::catalog", "Catalog\\Api\\SpecialPriceStorageInterface")
        .post("products/special-price", "update", prices, request -> each(request, this::write))
        .post(
            "products/special-price-delete",
            "delete",
            prices,
            request -> each(request, this::delete))
        .post(
            "products/special-price-information",
            "get",
            Shape.arguments().texts("skus"),
            this::read);
  }

  private JsonArray read(Request request) {
    return PlainPrices.information(
        request,
        products,
        product ->
            product.values().all(PRICE).entrySet().stream()
                .map(price -> json(product.values(), price.getKey(), price.getValue())));
  }

  private static JsonObject json(Values values, int storeId, String price) {
    var json = JsonObject.of("price", Scalars.json(new BigDecimal(price)), "store_id", storeId);
    DATES.forEach(
        (member, code) -> {
          String date = values.own(code, storeId);
          json.put(member, "".equals(date) ? null : date);
        });
    return json;
  }

  /** A date that is left out keeps its old value. */
  private Values write(Values old, JsonObject item) {
    List<Integer> reach = reach(item);
    Values values =
        old.with(PRICE, reach, Columns.decimal(Members.decimal(item, "price").orElseThrow()));
    for (var date : DATES.entrySet()) {
      if (!Members.text(item, date.getKey()).isEmpty()) {
        values = values.with(date.getValue(), reach, item.getString(date.getKey()));
      }
    }
    return values;
  }

  private Values delete(Values old, JsonObject item) {
    List<Integer> reach = reach(item);
    Values values = old.with(PRICE, reach, null);
    for (var date : DATES.entrySet()) {
      if (!Members.text(item, date.getKey()).isEmpty()) {
        values = values.with(date.getValue(), reach, null);
      }
    }
    return values;
  }

  private List<Integer> reach(JsonObject item) {
    int storeId = Members.integer(item, "store_id", 0);
    Attribute attribute = attributes.get(PRICE);
    return attribute.isGlobal() ? List.of(storeId) : attribute.reach(storeId);
  }

  private JsonArray each(Request request, BiFunction<Values, JsonObject, Values> change) {
    var rejections = new JsonArray();
    for (JsonObject item : Members.objects(request.body(), "prices")) {
      List<JsonObject> faults = faults(item);
      faults.forEach(rejections::add);
      if (faults.isEmpty()) {
        Product product = products.get(item.getString("sku"));
        product.values(change.apply(product.values(), item));
      }
    }
    return rejections;
  }

  private List<JsonObject> faults(JsonObject item) {
    var faults = new ArrayList<JsonObject>();
    if (PriceSkus.find(products, Members.text(item, "sku")).isEmpty()) {
      faults.add(rejection(Products.missing().sentence(), item));
    }
    if (Members.decimal(item, "price").filter(price -> price.signum() >= 0).isEmpty()) {
      faults.add(
          rejection(
              "Invalid attribute Price = " + Members.text(item, "price") + ".",
              item,
              Members.text(item, "price")));
    }
    for (String end : List.of("From", "To")) {
      String date = Members.text(item, "price_" + Columns.key(end));
      if (!date.isEmpty()
          && !(WITH_TIME.matcher(date).matches()
              && Columns.datetime(date).equals(Optional.of(date)))) {
        // Magento quotes the end date, whichever of the two is wrong.
        faults.add(
            rejection(
                "Invalid attribute Price " + end + " = " + Members.text(item, "price_to") + ".",
                item,
                "Price " + end));
      }
    }
    if (StoreView.find(Members.integer(item, "store_id", 0)).isEmpty()) {
      faults.add(rejection("Requested store is not found.", item));
    }
    return faults;
  }

  private static JsonObject rejection(String problem, JsonObject item, String... first) {
    String row =
        " Row ID: SKU = %s, Store ID: %s, Price From: %s, Price To: %s."
            .formatted(
                Members.text(item, "sku"),
                Members.text(item, "store_id"),
                Members.text(item, "price_from"),
                Members.text(item, "price_to"));
    Stream<Object> rest =
        Stream.of("sku", "store_id", "price_from", "price_to").map(item::getValue);
    return PlainPrices.rejection(
        problem + row, Stream.concat(Arrays.stream(first), rest).toArray());
  }
}
