package dev.sluice.gateway.people;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Who a request comes from.
 *
 * @param name the {@code user_id} of the imports that it starts
 * @param stores empty for all
 * @param proof null for a token of the settings
 */
public record Caller(String name, Role role, List<String> stores, @Nullable Proof proof) {
  /** On a route that needs no token. */
  public static final Caller NOBODY = new Caller("", Role.VIEWER, List.of(), null);

  /** Starts the {@code user_id} of an account. */
  public static final String ACCOUNT = "user:";

  /** A viewer reads, an editor also imports, and an admin also sets Sluice up. */
  public enum Role {
    ADMIN,
    EDITOR,
    VIEWER;

    public static Role named(String name) {
      return valueOf(name.toUpperCase(Locale.ROOT));
    }

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * How the ledger knows a caller.
   *
   * @param id of the account or the token
   * @param hash of the bearer token that came with the request
   */
  public record Proof(long id, String hash) {}

  public boolean readOnly() {
    return role == Role.VIEWER;
  }

  public boolean reaches(String store) {
    return stores.isEmpty() || stores.contains(store);
  }

  public boolean isAccount() {
    return proof != null && name.startsWith(ACCOUNT);
  }

  public String kind() {
    return isAccount() ? "account" : "token";
  }

  /** The account's or the token's own name. */
  public String shownName() {
    return isAccount() ? Strings.CS.removeStart(name, ACCOUNT) : name;
  }

  /** What its uploads are filed under. A later account or token of the same name has another. */
  public String ownerName() {
    return proof == null ? name : name + "#" + proof.id();
  }

  /** To start a sentence with. */
  public String described() {
    return "The " + kind() + " \"" + shownName() + "\"";
  }
}
