package dev.sluice.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.gateway.ledger.Accounts;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.people.Passwords;
import dev.sluice.gateway.people.Rights;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.PeopleReader;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lets admins make, change and delete accounts. */
final class AccountsResource {
  private static final String WHAT = "manage accounts";

  private final Accounts accounts;

  AccountsResource(Accounts accounts) {
    this.accounts = accounts;
  }

  Object list(ApiCall call) {
    call.requireAdmin(WHAT);
    return Map.of("items", accounts.all().stream().map(AccountsResource::json).toList());
  }

  Object put(ApiCall call) throws IOException {
    call.requireAdmin(WHAT);
    String name = call.path("name");
    Optional<Accounts.Account> before = accounts.named(name);
    if (call.onlyNew() && before.isPresent()) {
      throw taken(name);
    }
    Keys body = new Keys(call.smallJson());
    PeopleReader.checkName(name, body);
    Rights rights =
        PeopleReader.rights(body, before.map(old -> old.rights().stores()).orElse(List.of()));
    Optional<String> password = PeopleReader.newPassword(body, before.isEmpty());
    body.noteUnknownKeys();
    body.finish();
    Optional<String> hash = password.map(Passwords::hash);
    if (before.isEmpty()) {
      return json(accounts.create(name, rights, hash.orElseThrow()).orElseThrow(() -> taken(name)));
    }
    if (rights.role() != Caller.Role.ADMIN) {
      refuseOwn(call, before.get(), "take the admin's role from");
    }
    long id = before.get().id();
    hash.ifPresent(changed -> accounts.setPassword(id, changed, call.caller()));
    return json(accounts.setRights(id, rights).orElseThrow(() -> unknown(name)));
  }

  Object delete(ApiCall call) {
    call.requireAdmin(WHAT);
    String name = call.path("name");
    Accounts.Account account = accounts.named(name).orElseThrow(() -> unknown(name));
    refuseOwn(call, account, "delete");
    accounts.delete(account.id());
    return Map.of("name", account.name());
  }

  private static void refuseOwn(ApiCall call, Accounts.Account account, String action) {
    if (call.caller().isAccount() && call.caller().shownName().equals(account.name())) {
      throw new ApiError(409, "You cannot " + action + " your own account. Ask another admin.");
    }
  }

  private static ApiError taken(String name) {
    return new ApiError(409, "There is an account named \"" + name + "\" already.");
  }

  private static ApiError unknown(String name) {
    return new ApiError(404, "There is no account named \"" + name + "\".");
  }

  private static ObjectNode json(Accounts.Account account) {
    return json(account.name(), account.rights(), account.createdAt())
        .put("last_sign_in", time(account.lastSignIn()));
  }

  /** What accounts and tokens have in common. */
  static ObjectNode json(String name, Rights rights, @Nullable OffsetDateTime createdAt) {
    ObjectNode json = Wire.object().put("name", name).put("role", rights.role().toString());
    rights.stores().forEach(json.putArray("stores")::add);
    return json.put("created_at", time(createdAt));
  }

  static @Nullable String time(@Nullable OffsetDateTime time) {
    return time == null ? null : time.toInstant().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
