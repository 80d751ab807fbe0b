package dev.sluice.retrieval.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A server's key and certificate for the name localhost. */
public final class SelfSigned {
  public static final String PASSWORD = "changeit";

  public final Path file;
  final SSLContext context = SSLContext.getInstance("TLS");
  private final byte[] certificate;

  public SelfSigned(Path folder) throws Exception {
    file = folder.resolve("server.p12");
    Process keytool =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-ext",
                "SAN=dns:localhost",
                "-storepass",
                PASSWORD,
                "-keystore",
                file.toString())
            .start();
    assertThat(keytool.waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    certificate = store.getCertificate("mykey").getEncoded();
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, PASSWORD.toCharArray());
    context.init(keys.getKeyManagers(), null, null);
  }

  /** The certificate as PEM, as a value in YAML. */
  public String quoted() {
    return "\"-----BEGIN CERTIFICATE-----\\n"
        + Base64.getEncoder().encodeToString(certificate)
        + "\\n-----END CERTIFICATE-----\"";
  }
}
