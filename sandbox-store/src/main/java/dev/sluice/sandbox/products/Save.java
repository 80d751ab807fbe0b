package dev.sluice.sandbox.products;

import dev.sluice.sandbox.rest.Members;
import dev.sluice.sandbox.rest.Request;
import io.vertx.core.json.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * A save under way.
 *
 * @param draft the product as it will be
 * @param old the product as it was, or null if it is new
 */
public record Save(JsonObject sent, Request request, Product draft, @Nullable Product old) {
  public boolean isNew() {
    return old == null;
  }

  public JsonObject extension() {
    return Part.extension(sent);
  }

  public JsonObject custom() {
    return Members.object(sent, "custom_attributes");
  }

  /** The store view that values go to. A new product has no defaults yet, so it gets those. */
  public int storeId() {
    return isNew() ? 0 : request.storeId();
  }

  public void set(String code, @Nullable String text) {
    draft.values(draft.values().with(code, storeId(), text));
  }

  public @Nullable String value(String code) {
    return draft.values().get(code, storeId());
  }
}
