package dev.sluice.shared.settings;

import dev.sluice.shared.fault.Causes;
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

/** Java's own certificate authorities, together with those of some PEM files. */
public final class Trust {
  private Trust() {}

  public static TrustManagerFactory managers(List<Path> files) {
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
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers(files).getTrustManagers(), null);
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

  private static Collection<? extends Certificate> read(Path file)
      throws IOException, CertificateException {
    try (InputStream pem = Files.newInputStream(file)) {
      return CertificateFactory.getInstance("X.509").generateCertificates(pem);
    }
  }
}
