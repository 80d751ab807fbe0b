package dev.sluice.shared.request;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.jspecify.annotations.Nullable;

/** A client's own data for plugins, which each part of a request may carry. */
public final class ExtensionAttributes {
  private ExtensionAttributes() {}

  /** An empty object, which a stored request leaves out. */
  public static JsonNode none() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** What was given, or none. PHP writes an empty object as an empty list. */
  public static JsonNode of(@Nullable JsonNode given) {
    return given == null
            || given.isMissingNode()
            || given.isNull()
            || (given.isArray() && given.isEmpty())
        ? none()
        : given;
  }

  public static JsonNode either(JsonNode own, JsonNode other) {
    return own.equals(none()) ? other : own;
  }
}
