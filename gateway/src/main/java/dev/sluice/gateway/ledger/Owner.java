package dev.sluice.gateway.ledger;

import dev.sluice.shared.staging.LimitedToken;
import org.jspecify.annotations.Nullable;

/** Whose a stored file is: one token's, or that of all who may use a store. */
public record Owner(@Nullable String token, @Nullable String store) {
  /** For Sluice's own use. */
  public static final Owner NOBODY = new Owner(null, null);

  public static Owner ofToken(String name) {
    return new Owner(name, null);
  }

  public static Owner ofStore(String name) {
    return new Owner(null, name);
  }

  public boolean admits(LimitedToken reader) {
    return reader.name().equals(token) || (store != null && reader.stores().contains(store));
  }
}
