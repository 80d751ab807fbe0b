package dev.sluice.sandbox.composites;

import dev.sluice.sandbox.attributes.Attribute;
import dev.sluice.sandbox.attributes.Attributes;
import dev.sluice.sandbox.products.Holding;
import dev.sluice.sandbox.products.Ids;
import dev.sluice.sandbox.products.Part;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.ProductRoutes;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.products.Save;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Scalars;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The attributes that a configurable product varies by, and its variants. */
public final class Variants implements Part {
  private record Axis(int id, int attributeId, String label, int position) {}

  private static final Holding<Axis> AXES = new Holding<>("axes");
  private static final Holding<Integer> CHILDREN = new Holding<>("variants");

  private final Products products;
  private final Attributes attributes;
  private final Set<Integer> configurables = new TreeSet<>();
  private final Ids axisIds = new Ids();

  public Variants(Products products, Attributes attributes) {
    this.products = products;
    this.attributes = attributes;
  }

  @Override
  public void addTo(Routes routes) {
    routes
        .service(ProductRoutes.RESOURCE, "ConfigurableProduct\\Api\\LinkManagementInterface")
        .post(
            "configurable-products/:sku/child",
            "addChild",
            Shape.arguments().text("childSku"),
            request ->
                attach(
                    products.get(request.text("sku")),
                    products.get(request.body().getString("childSku"))))
        .delete(
            "configurable-products/:sku/children/:childSku",
            "removeChild",
            request ->
                detach(products.get(request.text("sku")), products.get(request.text("childSku"))));
  }

  @Override
  public void declare(Shape product, Shape extension) {
    Shape value = Shape.of("ConfigurableProduct", "OptionValue").integer("value_index");
    extension
        .integers("configurable_product_links")
        .list(
            "configurable_product_options",
            Shape.of("ConfigurableProduct", "Option")
                .integer("id", "position", "product_id")
                .text("attribute_id", "label")
                .flag("is_use_default")
                .list("values", value));
  }

  @Override
  public void save(Save save) {
    Product draft = save.draft();
    if (!draft.type().equals("configurable")) {
      return;
    }
    configurables.add(draft.id());
    if (Members.has(save.extension(), "configurable_product_options")) {
      draft.put(
          AXES,
          Members.objects(save.extension(), "configurable_product_options").stream()
              .map(sent -> axis(sent, draft.get(AXES)))
              .sorted(Comparator.comparingInt(Axis::position))
              .toList());
    }
    if (Members.has(save.extension(), "configurable_product_links")) {
      List<Integer> ids =
          Members.list(save.extension(), "configurable_product_links", Scalars::integer);
      if (ids.stream().anyMatch(id -> products.find(id).isEmpty())) {
        throw Products.missing();
      }
      draft.put(CHILDREN, ids.stream().distinct().sorted().toList());
      Stream.of("image", "small_image", "thumbnail")
          .filter(role -> !save.isNew() && save.value(role) == null)
          .forEach(role -> save.set(role, "no_selection"));
    }
  }

  @Override
  public void show(Product product, int storeId, JsonObject json) {
    if (product.type().equals("configurable")) {
      Part.extension(json)
          .put(
              "configurable_product_options",
              Members.array(product.get(AXES).stream().map(axis -> json(axis, product))))
          .put("configurable_product_links", Members.array(children(product).map(Product::id)));
    }
  }

  private Axis axis(JsonObject sent, List<Axis> old) {
    Attribute attribute = attributes.get(Members.text(sent, "attribute_id"));
    if (!attribute.isGlobal()
        || !attribute.isUserDefined()
        || !Set.of("select", "boolean").contains(attribute.input())) {
      throw Refusal.bad("Provided attribute can not be used with configurable product.");
    }
    if (Members.objects(sent, "values").isEmpty()) {
      throw Refusal.bad("Option values are not specified.");
    }
    int id =
        old.stream()
            .filter(axis -> axis.attributeId() == attribute.id())
            .map(Axis::id)
            .findFirst()
            .orElseGet(axisIds::next);
    return new Axis(
        id, attribute.id(), Members.text(sent, "label"), Members.integer(sent, "position", 0));
  }

  /** The values are not those that were sent, but those that the variants have. */
  private JsonObject json(Axis axis, Product product) {
    Stream<JsonObject> values =
        children(product)
            .map(child -> value(child, axis))
            .filter(value -> !value.isEmpty())
            .distinct()
            .map(value -> JsonObject.of("value_index", Scalars.integer(value)));
    return JsonObject.of(
        "id",
        axis.id(),
        "attribute_id",
        String.valueOf(axis.attributeId()),
        "label",
        axis.label(),
        "position",
        axis.position(),
        "values",
        Members.array(values),
        "product_id",
        product.id());
  }

  private boolean attach(Product parent, Product child) {
    if (parent.get(CHILDREN).contains(child.id())) {
      throw Refusal.bad("The product is already attached.");
    }
    if (parent.get(AXES).isEmpty()) {
      throw Refusal.bad("The parent product doesn't have configurable product options.");
    }
    if (parent.get(AXES).stream().anyMatch(axis -> value(child, axis).isEmpty())) {
      throw Refusal.bad(
          "The child product doesn't have attribute value. Verify the value and try again.");
    }
    parent.put(
        CHILDREN,
        Stream.concat(parent.get(CHILDREN).stream(), Stream.of(child.id())).sorted().toList());
    return true;
  }

  private static void detach(Product parent, Product child) {
    if (!parent.get(CHILDREN).contains(child.id())) {
      throw Refusal.missing(
          "The option that was requested doesn't exist. Verify the entity and try again.");
    }
    parent.put(CHILDREN, parent.get(CHILDREN).stream().filter(id -> id != child.id()).toList());
  }

  /** The configurables that a product is a variant of. */
  public Stream<Product> parents(int variant) {
    return configurables.stream()
        .flatMap(id -> products.find(id).stream())
        .filter(parent -> parent.get(CHILDREN).contains(variant));
  }

  public Stream<Product> children(Product parent) {
    return parent.get(CHILDREN).stream().flatMap(id -> products.find(id).stream());
  }

  private String value(Product child, Axis axis) {
    return attributes
        .all()
        .filter(attribute -> attribute.id() == axis.attributeId())
        .findFirst()
        .map(attribute -> child.values().get(attribute.code(), 0))
        .orElse("");
  }
}
