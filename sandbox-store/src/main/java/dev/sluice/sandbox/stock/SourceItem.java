package dev.sluice.sandbox.stock;

import dev.sluice.sandbox.rest.Scalars;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The quantity of a SKU at a source. No product need have the SKU. */
record SourceItem(int id, String sku, String source, BigDecimal quantity, int status) {
  @Nullable Object field(String name) {
    return switch (name) {
      case "source_item_id" -> id;
      case "sku" -> sku;
      case "source_code" -> source;
      case "quantity" -> quantity;
      case "status" -> status;
      default -> null;
    };
  }

  JsonObject json() {
    return JsonObject.of(
        "sku", sku, "source_code", source, "quantity", Scalars.json(quantity), "status", status);
  }
}
