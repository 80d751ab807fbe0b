package dev.sluice.sandbox.products;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Routes;
import dev.sluice.sandbox.rest.Shape;
import io.vertx.core.json.JsonObject;

/** One side of a product beyond its attribute values, such as its images or its stock. */
public interface Part {
  /** Declares the fields that this part reads, on the product and on its extension attributes. */
  void declare(Shape product, Shape extension);

  /** Adds the routes that change this part alone. */
  default void addTo(Routes routes) {}

  void save(Save save);

  void show(Product product, int storeId, JsonObject json);

  /** Takes out of a product what only the module sees. */
  default void hide(Product product, JsonObject json) {}

  /** Runs once a save can no longer fail. */
  default void saved(Save save) {}

  static JsonObject extension(JsonObject product) {
    return Members.object(product, "extension_attributes");
  }
}
