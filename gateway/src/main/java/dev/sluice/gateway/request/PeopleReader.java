package dev.sluice.gateway.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.people.Passwords;
import dev.sluice.gateway.people.Rights;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads what requests say of accounts and tokens. Faults go to the body. */
public final class PeopleReader {
  /** With no colon, so that a token cannot pass for an account or a feed. */
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{N}]([\\p{L}\\p{N} .@+_'-]{0,62}[\\p{L}\\p{N}])?");

  private PeopleReader() {}

  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  public static void checkName(String name, Keys body) {
    if (!isName(name)) {
      body.fault(
          "name",
          "must start and end with a letter or a digit, and be at most 64 characters long. Between those it may also hold spaces and . @ + _ ' -");
    }
  }

  /** Takes the stores that hold if the request names none. */
  public static Rights rights(Keys body, List<String> storesBefore) {
    Caller.Role role =
        body.choose("role", body.required("role"), Keys.namesOf(Caller.Role.class))
            .orElse(Caller.Role.VIEWER);
    JsonNode given = body.node("stores");
    if (given.isMissingNode()) {
      return new Rights(role, role == Caller.Role.ADMIN ? List.of() : storesBefore);
    }
    // A list that came out empty by mistake would open all stores.
    if (!given.isArray()
        || given
            .valueStream()
            .anyMatch(
                store ->
                    !store.isTextual()
                        || store.asText().isBlank()
                        || store.asText().contains("\0"))) {
      body.fault("stores", "must be a list of stores' names, or an empty list for all stores.");
    } else if (role == Caller.Role.ADMIN && !given.isEmpty()) {
      body.fault("stores", "must be empty for an admin, who may always use all stores.");
    }
    return new Rights(role, body.texts("stores").stream().map(String::strip).distinct().toList());
  }

  /** Empty if none is given. */
  public static Optional<String> newPassword(Keys body, boolean needed) {
    Optional<String> password = body.raw("password").filter(text -> !text.isEmpty());
    if (password
        .map(text -> text.codePointCount(0, text.length()) < Passwords.SHORTEST)
        .orElse(needed)) {
      body.fault("password", "must have at least " + Passwords.SHORTEST + " characters.");
    }
    return password;
  }
}
