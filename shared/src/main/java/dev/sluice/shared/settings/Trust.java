package dev.sluice.shared.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.shared.fault.Causes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Java's own certificate authorities, together with those of some PEM files. */
public final class Trust {
  private Trust() {}

  public static TrustManagerFactory managers(List<Path> files) {
    return managers(files, null);
  }

  /** Also trusts the authorities in a PEM text. */
  public static TrustManagerFactory managers(List<Path> files, @Nullable String pem) {
    try {
      TrustManagerFactory factory =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init((KeyStore) null);
      List<Certificate> all =
          new ArrayList<>(
              List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
      for (Path file : files) {
        all.addAll(read(file));
      }
      if (pem != null) {
        all.addAll(parse(pem));
      }
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate : all) {
        store.setCertificateEntry("authority" + store.size(), certificate);
      }
      factory.init(store);
      return factory;
    } catch (IOException | GeneralSecurityException e) {
      throw new BadSettings("The certificates in " + files + " cannot be used: " + Causes.of(e));
    }
  }

  public static SSLContext context(List<Path> files) {
    return context(managers(files));
  }

  public static SSLContext context(TrustManagerFactory managers) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The file that a setting names, once it is seen to hold certificates. */
  public static List<Path> named(SettingsTree section, String key, String variable) {
    Optional<Path> file = section.text(key, variable).map(Path::of);
    try {
      if (file.isPresent() && read(file.get()).isEmpty()) {
        throw new CertificateException();
      }
    } catch (IOException | CertificateException e) {
      throw section.mistake(
          key,
          variable,
          "must name a readable PEM file with certificates, and "
              + file.orElseThrow()
              + " is none");
    }
    return file.stream().toList();
  }

  /** The PEM text that a setting holds, once it is seen to be certificates and nothing secret. */
  public static Optional<String> pasted(SettingsTree section, String key) {
    Optional<String> pem =
        section
            .text(key)
            .map(text -> text.replace("\r", "").strip())
            .filter(text -> !text.isEmpty());
    try {
      if (pem.isPresent() && (pem.get().contains("PRIVATE KEY") || parse(pem.get()).isEmpty())) {
        throw new CertificateException();
      }
    } catch (CertificateException e) {
      throw section.mistake(
          key,
          "must be the text of a PEM certificate, from -----BEGIN CERTIFICATE----- on, with no private key");
    }
    return pem;
  }

  private static Collection<? extends Certificate> parse(String pem) throws CertificateException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8)));
  }

  private static Collection<? extends Certificate> read(Path file)
      throws IOException, CertificateException {
    try (InputStream pem = Files.newInputStream(file)) {
      return CertificateFactory.getInstance("X.509").generateCertificates(pem);
    }
  }
}
