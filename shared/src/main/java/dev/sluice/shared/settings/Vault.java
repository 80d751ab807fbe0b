package dev.sluice.shared.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.text.Digests;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * Encrypts the secrets that people type in, with AES-GCM under a key that only the nodes hold. Each
 * is bound to its purpose, which names the address that it is for, so it opens for no other.
 */
public final class Vault {
  /** Why a secret does not open, and the remedy. */
  public static final String OTHER_KEY =
      "Its secrets were saved under another key than this node's. Give all nodes the same SLUICE_SECRET_KEY, or enter the secrets again.";

  private static final String VERSION = "v1:";
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final SecretKeySpec key;

  public Vault(String secretKey) {
    this.key = new SecretKeySpec(Digests.sha256().digest(secretKey.getBytes(UTF_8)), "AES");
  }

  public String seal(String secret, String purpose) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce, purpose).doFinal(secret.getBytes(UTF_8));
      return VERSION
          + Base64.getEncoder()
              .encodeToString(
                  ByteBuffer.allocate(nonce.length + sealed.length).put(nonce).put(sealed).array());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Empty if it was sealed under another key or for another purpose, or has been altered. */
  public Optional<String> open(String sealed, String purpose) {
    try {
      byte[] bytes = Base64.getDecoder().decode(sealed.substring(VERSION.length()));
      return Optional.of(
          new String(
              cipher(Cipher.DECRYPT_MODE, bytes, purpose)
                  .doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES),
              UTF_8));
    } catch (GeneralSecurityException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private Cipher cipher(int mode, byte[] nonce, String purpose) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce, 0, NONCE_BYTES));
    cipher.updateAAD(purpose.getBytes(UTF_8));
    return cipher;
  }
}
