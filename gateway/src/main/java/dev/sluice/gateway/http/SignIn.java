package dev.sluice.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/**
 * The code in the link that a gateway prints as it starts. It stands for the main token for an
 * hour, so that a log never holds the token itself.
 */
public record SignIn(String token, String code, Instant until) {

  public static SignIn forToken(String token) {
    return new SignIn(token, UUID.randomUUID().toString(), Instant.now().plus(Duration.ofHours(1)));
  }

  boolean accepts(String given) {
    return Instant.now().isBefore(until)
        && MessageDigest.isEqual(given.getBytes(UTF_8), code.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "a sign-in code";
  }
}
