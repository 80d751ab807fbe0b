package dev.sluice.gateway.http;

import static java.util.Objects.requireNonNull;

import dev.sluice.gateway.ledger.Accounts;
import dev.sluice.gateway.ledger.Sessions;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.people.Guesses;
import dev.sluice.gateway.people.Passwords;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.gateway.request.Keys;
import dev.sluice.gateway.request.PeopleReader;
import dev.sluice.shared.bus.Directory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/**
 * Signs people in and out. A session is a bearer token and never a cookie, so a browser adds it to
 * no request that another site makes.
 */
final class SessionResource {
  private final Directory nodes;
  private final SignIn link;
  private final Accounts accounts;
  private final Sessions sessions;
  private final ClientAddresses clients;
  private final Guesses guesses = new Guesses();

  /** Anyone may sign in, and holds a thread while the body comes and the hash waits its turn. */
  private final Semaphore signingIn = new Semaphore(64);

  SessionResource(
      Directory nodes, SignIn link, Accounts accounts, Sessions sessions, ClientAddresses clients) {
    this.nodes = nodes;
    this.link = link;
    this.accounts = accounts;
    this.sessions = sessions;
    this.clients = clients;
  }

  Object describe(ApiCall call) {
    Caller caller = call.caller();
    return Map.of(
        "name",
        caller.shownName(),
        "user_id",
        caller.name(),
        "kind",
        caller.kind(),
        "role",
        caller.role(),
        "read_only",
        caller.readOnly(),
        "limited",
        !caller.stores().isEmpty(),
        "stores",
        nodes.storeNames().stream().filter(caller::reaches).toList());
  }

  Object signIn(ApiCall call) throws IOException {
    String code = Strings.CI.removeStart(call.header("Authorization"), "Bearer ");
    if (link.accepts(code)) {
      return Map.of("token", link.token());
    }
    if (!signingIn.tryAcquire()) {
      throw new ApiError(503, "Too many people are signing in just now. Try again in a moment.");
    }
    try {
      return byPassword(call, !code.isEmpty());
    } finally {
      signingIn.release();
    }
  }

  private Object byPassword(ApiCall call, boolean withCode) throws IOException {
    if (call.peek().isBlank()) {
      throw staleLink();
    }
    // Another site's form cannot send this type, and so cannot have a visitor's browser guess.
    if (!StringUtils.substringBefore(call.header("Content-Type"), ";")
        .strip()
        .equalsIgnoreCase("application/json")) {
      throw new ApiError(
          415, "Send the name and the password with Content-Type: application/json.");
    }
    Keys body = new Keys(call.smallJson());
    if (!body.present() && withCode) {
      throw staleLink();
    }
    String name = body.required("name");
    String password = body.raw("password").orElse("");
    body.finish();
    return Map.of(
        "token",
        proven(call, name, password)
            .flatMap(sessions::begin)
            .orElseThrow(() -> new ApiError(401, "The name or the password is wrong."))
            .secret());
  }

  Object signOut(ApiCall call) {
    Caller caller = call.caller();
    if (caller.isAccount()) {
      sessions.end(requireNonNull(caller.proof()));
    }
    return Map.of("signed_out", caller.isAccount());
  }

  Object changePassword(ApiCall call) throws IOException {
    Caller caller = call.caller();
    if (!caller.isAccount()) {
      throw new ApiError(
          409, "A token has no password. Sign in with an account to change its own.");
    }
    Keys body = new Keys(call.smallJson());
    String current = body.raw("current").orElse("");
    Optional<String> password = PeopleReader.newPassword(body, true);
    body.finish();
    Accounts.Account account =
        proven(call, caller.shownName(), current)
            .orElseThrow(
                () ->
                    ApiError.invalid(
                        List.of(ApiError.fault("current", "is not your present password."))));
    accounts.setPassword(account.id(), Passwords.hash(password.orElseThrow()), caller);
    return Map.of("name", account.name());
  }

  /** An unknown name gets the same work and the same answer as a wrong password. */
  private Optional<Accounts.Account> proven(ApiCall call, String name, String password) {
    Optional<Accounts.Account> account =
        PeopleReader.isName(name) ? accounts.named(name) : Optional.empty();
    String hash = account.map(Accounts.Account::passwordHash).orElse(Passwords.NONE);
    return switch (guesses.judge(
        call.address(clients),
        account.map(Accounts.Account::name).orElse(StringUtils.left(name, 100)),
        () -> Passwords.matches(password, hash))) {
      case RIGHT -> account;
      case WRONG -> Optional.empty();
      case TOO_MANY ->
          throw new ApiError(429, "Too many wrong passwords were tried. Try again in a minute.");
    };
  }

  private static ApiError staleLink() {
    return new ApiError(
        401,
        "This link is more than an hour old, or from before a restart. Sign in with your account, or with the API's token.");
  }
}
