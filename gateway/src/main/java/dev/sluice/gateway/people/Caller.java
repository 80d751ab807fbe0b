package dev.sluice.gateway.people;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/**
 * Who a request comes from.
 *
 * @param name the {@code user_id} of what it starts and uploads
 * @param stores empty for all
 */
public record Caller(String name, Role role, List<String> stores) {
  /** On a route that needs no token. */
  public static final Caller NOBODY = new Caller("", Role.VIEWER, List.of());

  /** A viewer reads, an editor also imports, and an admin also sets Sluice up. */
  public enum Role {
    ADMIN,
    EDITOR,
    VIEWER;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean readOnly() {
    return role == Role.VIEWER;
  }

  public boolean reaches(String store) {
    return stores.isEmpty() || stores.contains(store);
  }
}
