package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.sluice.gateway.people.Caller;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.MultiMap;
import io.vertx.core.net.SocketAddress;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** Tells who a bearer token belongs to, and slows down guessing. */
final class Tokens {
  private static final int FAILURES_A_MINUTE = 20;

  private record Login(String address, String name) {}

  private record Known(String secret, Caller caller) {}

  private final List<Known> tokens;
  private final ClientAddresses clients;
  private final Cache<String, AtomicInteger> failures =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterWrite(Duration.ofMinutes(1)).build();
  private final Cache<Login, Boolean> proven =
      Caffeine.newBuilder().maximumSize(100_000).expireAfterAccess(Duration.ofDays(1)).build();

  /** The main token may do everything. */
  Tokens(String main, List<Settings.Token> named, ClientAddresses clients) {
    this.clients = clients;
    this.tokens =
        Stream.concat(
                named.stream()
                    .map(
                        token ->
                            new Known(
                                token.secret(),
                                new Caller(
                                    token.name(),
                                    token.readOnly() ? Caller.Role.VIEWER : Caller.Role.EDITOR,
                                    token.stores()))),
                Stream.of(new Known(main, new Caller("default", Caller.Role.ADMIN, List.of()))))
            .toList();
  }

  /**
   * Takes an Authorization header, and throws a 401 or a 429. An address that has failed too often
   * learns nothing more for the minute, but a token that has worked from there still does.
   */
  Caller require(@Nullable String header, SocketAddress peer, MultiMap headers) {
    String address = clients.of(peer.hostAddress(), headers.getAll(ClientAddresses.HEADER));
    byte[] given =
        Strings.CI
            .removeStart(requireNonNullElse(header, "").strip(), "Bearer ")
            .strip()
            .getBytes(UTF_8);
    Optional<Caller> token =
        tokens.stream()
            .filter(known -> MessageDigest.isEqual(given, known.secret().getBytes(UTF_8)))
            .map(Known::caller)
            .findFirst();
    AtomicInteger failed = failures.getIfPresent(address);
    if (failed != null
        && failed.get() >= FAILURES_A_MINUTE
        && token
            .filter(known -> proven.getIfPresent(new Login(address, known.name())) != null)
            .isEmpty()) {
      throw new ApiError(
          429, "Too many wrong tokens have come from this address. Try again in a minute.");
    }
    if (token.isEmpty()) {
      if (given.length > 0) {
        requireNonNull(failures.get(address, first -> new AtomicInteger())).incrementAndGet();
      }
      throw new ApiError(
          401, "The token is missing or wrong. Send it as \"Authorization: Bearer TOKEN\".");
    }
    proven.put(new Login(address, token.get().name()), true);
    return token.get();
  }
}
