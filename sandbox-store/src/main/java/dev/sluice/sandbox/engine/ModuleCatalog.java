package dev.sluice.sandbox.engine;

import dev.sluice.sandbox.media.Gallery;
import dev.sluice.sandbox.products.Product;
import dev.sluice.sandbox.products.Products;
import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Refusal;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the module does that no save can: it renames SKUs whole, and takes categories' images. */
record ModuleCatalog(StoreCalls store, Products products, Gallery gallery, ModuleReads reads) {
  Stream<JsonObject> rename(JsonObject payload) {
    return Members.objects(payload, "renames").stream()
        .map(body -> outcome(() -> rename(body.getString("sku"), body.getString("new_sku"))));
  }

  Stream<JsonObject> storeImages(JsonObject payload) {
    return Members.objects(payload, "images").stream()
        .map(
            content ->
                outcome(() -> JsonObject.of("value", gallery.categoryImages().add(content))));
  }

  private JsonObject rename(String from, String to) {
    Product product = products.get(from);
    if (products.find(to).filter(other -> other.id() != product.id()).isPresent()) {
      throw Refusal.bad("Another product has the SKU %1.", to);
    }
    List<JsonObject> levels = levels(from);
    write("-delete", from, levels);
    write("-delete", to, levels(to));
    products.rename(product, to);
    write("", to, levels);
    return new JsonObject();
  }

  private List<JsonObject> levels(String sku) {
    return reads.inventory() ? store.where(0, "inventory/source-items", "sku", sku) : List.of();
  }

  private void write(String action, String sku, List<JsonObject> levels) {
    if (!levels.isEmpty()) {
      store.post(
          "inventory/source-items" + action,
          JsonObject.of(
              "sourceItems",
              Members.array(levels.stream().map(level -> level.copy().put("sku", sku)))));
    }
  }

  private static JsonObject outcome(Supplier<JsonObject> work) {
    try {
      return work.get().put("status", "saved");
    } catch (Refusal refusal) {
      return JsonObject.of("status", "failed", "message", refusal.sentence());
    }
  }
}
