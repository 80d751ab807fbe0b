package dev.sluice.sandbox.products;

import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.rest.Criteria;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.stores.StoreView;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers product searches, from an index where the filters allow it. */
public final class ProductSearch {
  private static final Set<String> COLUMNS =
      Set.of("entity_id", "type_id", "attribute_set_id", "website_id", "category_id", "store_id");

  private final Products products;
  private final Attributes attributes;
  private final Addresses addresses;

  public ProductSearch(Products products, Attributes attributes, Addresses addresses) {
    this.products = products;
    this.attributes = attributes;
    this.addresses = addresses;
  }

  JsonObject answer(Request request, Function<Product, JsonObject> show) {
    Criteria criteria = Criteria.required(request);
    for (String field : criteria.fields()) {
      if (!COLUMNS.contains(field) && attributes.find(field).isEmpty()) {
        throw Refusal.bad(
            "The \"%1\" attribute name is invalid. Reset the name and try again.", field);
      }
    }
    return criteria.answer(
        candidates(criteria), (product, field) -> read(product, field, request.storeId()), show);
  }

  private Stream<Product> candidates(Criteria criteria) {
    Comparator<Product> byId = Comparator.comparingInt(Product::id);
    return criteria
        .keys("sku")
        .map(skus -> skus.stream().flatMap(sku -> products.find(sku).stream()))
        .or(
            () ->
                criteria
                    .keys("entity_id")
                    .map(
                        ids ->
                            ids.stream()
                                .filter(id -> id.matches("\\d{1,9}"))
                                .flatMap(id -> products.find(Integer.parseInt(id)).stream())
                                .distinct()
                                .sorted(byId)))
        .or(
            () ->
                criteria
                    .keys("url_key")
                    .map(
                        keys ->
                            keys.stream().flatMap(addresses::candidates).distinct().sorted(byId)))
        .orElseGet(products::all);
  }

  private @Nullable Object read(Product product, String field, int storeId) {
    return switch (field) {
      case "entity_id" -> product.id;
      case "sku" -> product.sku;
      case "type_id" -> product.type;
      case "attribute_set_id" -> product.setId;
      case "created_at" -> product.createdAt;
      case "updated_at" -> product.updatedAt;
      case "website_id" -> product.websites;
      case "store_id" ->
          product.websites.stream().flatMap(website -> StoreView.idsIn(website).stream()).toList();
      case "category_id" ->
          product.get(CategoryLinks.LINKS).stream()
              .map(CategoryLinks.Placement::categoryId)
              .toList();
      default -> {
        String text = product.values().get(field, storeId);
        String type = attributes.backendType(field);
        if (type.equals("datetime") && "".equals(text)) {
          yield null;
        }
        boolean numeric = Set.of("int", "decimal").contains(type);
        yield text != null && numeric ? new BigDecimal(text) : text;
      }
    };
  }
}
