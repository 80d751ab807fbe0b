package dev.sluice.sandbox.products;

import dev.sluice.sandbox.attributes.AttributeSets;
import dev.sluice.sandbox.rest.Columns;
import dev.sluice.sandbox.rest.FatalError;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import dev.sluice.sandbox.rest.Request;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Saves and deletes products, part by part. */
public final class ProductEditor {
  private static final Set<String> TYPES =
      Set.of("simple", "virtual", "configurable", "grouped", "bundle", "downloadable");
  private static final int LONGEST_SKU = 64;

  private final Products products;
  private final AttributeSets sets;
  private final Addresses addresses;
  private final SaveFailures failures;
  private final List<Part> parts;
  private final Set<String> deletedByConsumer = new HashSet<>();

  public ProductEditor(
      Products products,
      AttributeSets sets,
      Addresses addresses,
      SaveFailures failures,
      List<Part> parts) {
    this.products = products;
    this.sets = sets;
    this.addresses = addresses;
    this.failures = failures;
    this.parts = parts;
  }

  Shape shape() {
    Shape extension = Shape.of("Catalog", "ProductExtension");
    Shape product =
        Shape.of("Catalog", "Product")
            .integer("id", "attribute_set_id")
            .text("sku", "type_id", "created_at", "updated_at")
            .object("extension_attributes", extension);
    parts.forEach(part -> part.declare(product, extension));
    return product;
  }

  Product save(JsonObject sent, Request request) {
    if (!Members.has(sent, "sku")) {
      throw new FatalError("a product has no sku");
    }
    String sku = Columns.text(Members.text(sent, "sku").strip());
    failures.check(sku);
    Product old =
        products.find(Members.integer(sent, "id", 0)).or(() -> products.find(sku)).orElse(null);
    // A consumer still has the old product in its memory, and hangs the new one's lists on that.
    if (old == null
        && request.queued()
        && deletedByConsumer.contains(request.consumerRun() + " " + Columns.key(sku))
        && (Members.has(sent, "options")
            || Members.has(sent, "product_links")
            || Members.has(
                Members.object(sent, "extension_attributes"), "downloadable_product_links"))) {
      throw Refusal.bad("The product was unable to be saved. Please try again.");
    }
    Product draft = old == null ? new Product(products.nextId(), sku, Columns.now()) : old.copy();
    draft.sku = sku;
    draft.updatedAt = Columns.now();
    draft.setId = Members.integer(sent, "attribute_set_id", draft.setId);
    draft.type =
        TYPES.contains(Members.text(sent, "type_id")) ? sent.getString("type_id") : draft.type;
    check(draft);
    var save = new Save(sent, request, draft, old);
    parts.forEach(part -> part.save(save));
    if (save.isNew()) {
      products.takeId();
    }
    addresses.claim(save);
    products.put(draft);
    parts.forEach(part -> part.saved(save));
    return draft;
  }

  void delete(Request request) {
    Product product = products.get(request.text("sku"));
    products.remove(product);
    if (request.queued()) {
      deletedByConsumer.add(request.consumerRun() + " " + Columns.key(product.sku));
    }
  }

  JsonObject json(Product product, Request request) {
    var json =
        JsonObject.of(
            "id",
            product.id,
            "sku",
            product.sku,
            "attribute_set_id",
            product.setId,
            "type_id",
            product.type,
            "created_at",
            product.createdAt,
            "updated_at",
            product.updatedAt,
            "extension_attributes",
            new JsonObject(),
            "custom_attributes",
            new JsonArray());
    parts.forEach(part -> part.show(product, request.storeId(), json));
    if (!request.byModule()) {
      parts.forEach(part -> part.hide(product, json));
    }
    return json;
  }

  private void check(Product draft) {
    if (sets.find(draft.setId).isEmpty()) {
      throw Refusal.bad("Invalid product data: %1", "Invalid attribute set entity type");
    }
    if (draft.sku.isEmpty()) {
      throw Refusal.emptyAttribute("sku");
    }
    if (draft.sku.length() > LONGEST_SKU) {
      throw Refusal.bad("SKU length should be " + LONGEST_SKU + " characters maximum.");
    }
    if (products.find(draft.sku).filter(other -> other.id != draft.id).isPresent()) {
      throw Refusal.bad(
          "The value of the \"SKU\" attribute isn't unique. Set a unique value and try again.");
    }
  }
}
