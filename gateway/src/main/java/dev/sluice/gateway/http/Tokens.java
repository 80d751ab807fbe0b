package dev.sluice.gateway.http;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import java.util.Optional;
import org.apache.commons.lang3.Strings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

/** Tells who a bearer token belongs to. */
final class Tokens {
  /** Who calls. */
  record Caller(String name) {}

  static final Caller NOBODY = new Caller("");

  private final byte[] token;

  Tokens(String token) { this.token = token.getBytes(UTF_8); }

  /** Takes an Authorization header. */
  Optional<Caller> find(@Nullable String header) {
    String given = Strings.CI.removeStart(requireNonNullElse(header, "").strip(), "Bearer ").strip();
    return MessageDigest.isEqual(given.getBytes(UTF_8), token) ? Optional.of(new Caller("default")) : Optional.empty();
  }
}
