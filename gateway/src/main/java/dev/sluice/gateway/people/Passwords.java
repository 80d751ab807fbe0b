package dev.sluice.gateway.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Hashes passwords with Argon2id. A hash names its costs, so they can be raised later. Blocks. */
public final class Passwords {
  public static final int SHORTEST = 10;

  private static final int KIBIBYTES = 19 * 1024;
  private static final int PASSES = 2;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final Pattern STORED =
      Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=1\\$(.+)\\$(.+)");
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Fits no password, and takes as long to check as any. It stands in for an unknown name's. */
  public static final String NONE = stored(new byte[SALT_BYTES], new byte[HASH_BYTES]);

  /** Each hash takes its memory from the heap that imports work in. */
  private static final Semaphore TURN = new Semaphore(1, true);

  private Passwords() {}

  public static String hash(String password) {
    byte[] salt = new byte[SALT_BYTES];
    RANDOM.nextBytes(salt);
    return stored(salt, derive(password, salt, KIBIBYTES, PASSES));
  }

  public static boolean matches(String password, String hash) {
    Matcher parts = STORED.matcher(hash);
    return parts.matches()
        && MessageDigest.isEqual(
            Base64.getDecoder().decode(parts.group(4)),
            derive(
                password,
                Base64.getDecoder().decode(parts.group(3)),
                Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2))));
  }

  private static String stored(byte[] salt, byte[] hash) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return "$argon2id$v=19$m=%s,t=%s,p=1$%s$%s"
        .formatted(KIBIBYTES, PASSES, base64.encodeToString(salt), base64.encodeToString(hash));
  }

  private static byte[] derive(String password, byte[] salt, int kibibytes, int passes) {
    TURN.acquireUninterruptibly();
    try {
      Argon2BytesGenerator argon2 = new Argon2BytesGenerator();
      argon2.init(
          new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
              .withSalt(salt)
              .withMemoryAsKB(kibibytes)
              .withIterations(passes)
              .withParallelism(1)
              .build());
      byte[] hash = new byte[HASH_BYTES];
      // Keyboards differ in how they send a letter with an accent.
      argon2.generateBytes(
          Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
      return hash;
    } finally {
      TURN.release();
    }
  }
}
