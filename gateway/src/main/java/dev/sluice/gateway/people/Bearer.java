package dev.sluice.gateway.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.text.Digests;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * A token that Sluice hands out, for a session or a program. It is too long to guess, so a quick
 * hash is enough to keep it by.
 */
public record Bearer(String secret) {
  private static final String PREFIX = "sluice_";
  private static final int BYTES = 32;
  private static final Pattern SHAPE = Pattern.compile(PREFIX + "[0-9a-f]{" + 2 * BYTES + "}");
  private static final SecureRandom RANDOM = new SecureRandom();

  public static Bearer random() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return new Bearer(PREFIX + HexFormat.of().formatHex(bytes));
  }

  /** Whether it may be one of Sluice's making. */
  public boolean wellFormed() {
    return SHAPE.matcher(secret).matches();
  }

  public String hash() {
    return Digests.of(secret.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "a bearer token";
  }
}
