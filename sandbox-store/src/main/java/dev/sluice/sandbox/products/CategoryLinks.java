package dev.sluice.sandbox.products;

import dev.sluice.sandbox.categories.Categories;
import dev.sluice.sandbox.rest.CustomAttributes;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The categories of a product: {@code category_ids} sets them, and {@code category_links} adds. */
public final class CategoryLinks implements Part {
  record Placement(int categoryId, int position) {}

  static final Holding<Placement> LINKS = new Holding<>("categories");

  private final Products products;
  private final Categories categories;

  public CategoryLinks(Products products, Categories categories) {
    this.products = products;
    this.categories = categories;
  }

  @Override
  public void addTo(Routes routes) {
    Shape link =
        Shape.arguments()
            .object(
                "productLink",
                Shape.of("Catalog", "CategoryProductLink")
                    .text("sku", "category_id")
                    .integer("position"));
    routes
        .service("Magento_Catalog::categories", "Catalog\\Api\\CategoryLinkRepositoryInterface")
        .get("categories/:categoryId/products", request -> members(category(request)))
        .post("categories/:categoryId/products", "save", link, this::add)
        .put("categories/:categoryId/products", "save", link, this::add)
        .delete("categories/:categoryId/products/:sku", "deleteByIds", this::remove);
  }

  @Override
  public void declare(Shape product, Shape extension) {
    extension.list(
        "category_links",
        Shape.of("Catalog", "CategoryLink").integer("position").text("category_id"));
  }

  @Override
  public void save(Save save) {
    Map<Integer, Integer> positions = positions(save.draft());
    if (Members.has(save.custom(), "category_ids")) {
      Object sent = save.custom().getValue("category_ids");
      Stream<?> given =
          sent instanceof JsonArray list
              ? list.stream()
              : Arrays.stream(Scalars.text(sent).split(","));
      List<Integer> ids =
          given
              .map(String::valueOf)
              .filter(id -> id.matches("\\d{1,9}"))
              .map(Integer::valueOf)
              .toList();
      positions.keySet().retainAll(ids);
      ids.forEach(id -> positions.putIfAbsent(id, 0));
    }
    for (JsonObject link : Members.objects(save.extension(), "category_links")) {
      positions.put(Members.integer(link, "category_id", 0), Members.integer(link, "position", 0));
    }
    store(save.draft(), positions);
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    Map<Integer, Integer> positions = positions(product);
    if (!positions.isEmpty()) {
      Part.extension(json)
          .put(
              "category_links",
              Members.array(
                  positions.entrySet().stream()
                      .map(
                          link ->
                              JsonObject.of(
                                  "position",
                                  link.getValue(),
                                  "category_id",
                                  link.getKey().toString()))));
    }
    json.getJsonArray("custom_attributes")
        .add(
            CustomAttributes.pair(
                "category_ids", Members.array(positions.keySet().stream().map(String::valueOf))));
  }

  private int category(Request request) {
    int id = request.number("categoryId");
    categories.require(id);
    return id;
  }

  private JsonArray members(int categoryId) {
    return Members.array(
        products
            .all()
            .flatMap(
                product ->
                    product.get(LINKS).stream()
                        .filter(link -> link.categoryId() == categoryId)
                        .map(
                            link ->
                                JsonObject.of(
                                    "sku",
                                    product.sku,
                                    "position",
                                    link.position(),
                                    "category_id",
                                    String.valueOf(categoryId)))));
  }

  private boolean add(Request request) {
    JsonObject link = request.object("productLink");
    int categoryId = category(request);
    Product product = products.get(Members.text(link, "sku"));
    Map<Integer, Integer> positions = positions(product);
    positions.put(categoryId, Members.integer(link, "position", 0));
    store(product, positions);
    return true;
  }

  private void remove(Request request) {
    int categoryId = category(request);
    Product product = products.get(request.text("sku"));
    Map<Integer, Integer> positions = positions(product);
    if (positions.remove(categoryId) == null) {
      throw Refusal.bad("The category doesn't contain the specified product.");
    }
    store(product, positions);
  }

  private Map<Integer, Integer> positions(Product product) {
    var positions = new LinkedHashMap<Integer, Integer>();
    product.get(LINKS).stream()
        .filter(link -> categories.exists(link.categoryId()))
        .forEach(link -> positions.put(link.categoryId(), link.position()));
    return positions;
  }

  private void store(Product product, Map<Integer, Integer> positions) {
    product.put(
        LINKS,
        positions.entrySet().stream()
            .filter(link -> categories.exists(link.getKey()))
            .map(link -> new Placement(link.getKey(), link.getValue()))
            .toList());
  }
}
