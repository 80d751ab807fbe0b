package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.gateway.ledger.Sessions;
import dev.sluice.gateway.people.Bearer;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.net.SocketAddress;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Tells who a bearer token belongs to, and slows down guessing. */
final class Tokens {
  static final Caller MAIN = new Caller("default", Caller.Role.ADMIN, List.of(), null);

  private static final int FAILURES_A_MINUTE = 20;

  private record Login(String address, String name) {}

  private record Known(String secret, Caller caller) {}

  private final List<Known> tokens;
  private final Sessions sessions;
  private final ClientAddresses clients;
  private final Cache<String, AtomicInteger> failures =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(Duration.ofMinutes(1)).build();
  private final Cache<Login, Boolean> proven =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterAccess(Duration.ofDays(1)).build();

  Tokens(String main, List<Settings.Token> named, Sessions sessions, ClientAddresses clients) {
    this.sessions = sessions;
    this.clients = clients;
    this.tokens =
        Stream.concat(
                named.stream().map(token -> new Known(token.secret(), callerOf(token))),
                Stream.of(new Known(main, MAIN)))
            .toList();
  }

  static Caller callerOf(Settings.Token token) {
    return new Caller(
        token.name(),
        token.readOnly() ? Caller.Role.VIEWER : Caller.Role.EDITOR,
        token.stores(),
        null);
  }

  /**
   * Takes an Authorization header. Call on the event loop, where the answer comes too. It fails
   * with a 401 or a 429, or with a HandedBack while the ledger is down. A token of the settings
   * needs no ledger, and is answered at once.
   */
  Future<Caller> identify(@Nullable String header, SocketAddress peer, MultiMap headers) {
    Bearer given =
        new Bearer(
            Strings.CI.removeStart(requireNonNullElse(header, "").strip(), "Bearer ").strip());
    byte[] bytes = given.secret().getBytes(UTF_8);
    Optional<Caller> caller =
        tokens.stream()
            .filter(known -> MessageDigest.isEqual(bytes, known.secret().getBytes(UTF_8)))
            .map(Known::caller)
            .findFirst();
    // Nobody guesses one of these, so a page whose session has ended locks no colleague out.
    if (caller.isEmpty() && given.wellFormed()) {
      return lookUp(given);
    }
    return admit(caller, bytes.length > 0, clients.of(peer, headers));
  }

  private Future<Caller> lookUp(Bearer given) {
    CompletableFuture<Optional<Caller>> found = new CompletableFuture<>();
    Threads.start(
        () -> {
          try {
            found.complete(sessions.use(given));
          } catch (RuntimeException e) {
            found.completeExceptionally(e);
          }
        });
    return Future.fromCompletionStage(found, requireNonNull(Vertx.currentContext()))
        .map(
            caller ->
                caller.orElseThrow(
                    () ->
                        new ApiError(
                            401,
                            "The session has ended, or the token was revoked. Sign in again, or ask an admin for a new token.")));
  }

  /**
   * An address that has failed too often learns nothing more for the minute, but a token that has
   * worked from there still does.
   */
  private Future<Caller> admit(Optional<Caller> caller, boolean tried, String address) {
    AtomicInteger failed = failures.getIfPresent(address);
    if (failed != null
        && failed.get() >= FAILURES_A_MINUTE
        && caller
            .filter(known -> proven.getIfPresent(new Login(address, known.name())) != null)
            .isEmpty()) {
      return Future.failedFuture(
          new ApiError(
              429, "Too many wrong tokens have come from this address. Try again in a minute."));
    }
    if (caller.isEmpty()) {
      if (tried) {
        requireNonNull(failures.get(address, first -> new AtomicInteger())).incrementAndGet();
      }
      return Future.failedFuture(
          new ApiError(
              401, "The token is missing or wrong. Send it as \"Authorization: Bearer TOKEN\"."));
    }
    proven.put(new Login(address, caller.get().name()), true);
    return Future.succeededFuture(caller.get());
  }
}
