package dev.sluice.gateway.http;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.ServerSSLOptions;
import io.vertx.core.net.impl.KeyStoreHelper;
import io.vertx.ext.web.Router;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The gateway's HTTP or HTTPS server. */
public final class Listener {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  private final Vertx vertx;
  private final Settings.Http http;
  private List<Buffer> served;
  private @Nullable HttpServer server;

  /** Blocks, and throws {@link BadSettings}. */
  public Listener(Vertx vertx, Settings.Http http) {
    this.vertx = vertx;
    this.http = http;
    this.served = read();
  }

  /** Gives the port. */
  public Future<Integer> listen(Router router) {
    HttpServerOptions options = plain();
    if (!served.isEmpty()) {
      options.setSsl(true).setUseAlpn(false).setKeyCertOptions(keys(served));
    }
    server = vertx.createHttpServer(options).requestHandler(router);
    return server
        .listen(http.port(), http.host())
        .map(HttpServer::actualPort)
        .recover(
            cause ->
                Future.failedFuture(
                    new BadSettings(
                        "The gateway cannot listen on "
                            + http.host()
                            + ":"
                            + http.port()
                            + ": "
                            + Causes.of(cause)
                            + ". Choose another port with --port.")));
  }

  /**
   * A second server for commands on this machine, which could not check a certificate for its
   * public name. Gives the port.
   */
  public Future<Integer> listenOnLoopback(Router router) {
    return vertx
        .createHttpServer(plain())
        .requestHandler(router)
        .listen(0, "127.0.0.1")
        .map(HttpServer::actualPort);
  }

  private static HttpServerOptions plain() {
    return new HttpServerOptions()
        .setHandle100ContinueAutomatically(true)
        .setHttp2ClearTextEnabled(false);
  }

  /** Takes up a renewed certificate. While its files do not fit together, the old one stays. */
  public void renewCertificate() {
    try {
      List<Buffer> now = read();
      if (server != null && !now.equals(served)) {
        Threads.await(server.updateSSLOptions(new ServerSSLOptions().setKeyCertOptions(keys(now))));
        served = now;
        LOG.info("The gateway serves its renewed certificate");
      }
    } catch (BadSettings unfit) {
      LOG.warn("The gateway keeps its certificate. {}", unfit.getMessage());
    }
  }

  /** The certificate and the key, or nothing for plain HTTP. */
  private List<Buffer> read() {
    Settings.Tls tls = http.tls();
    if (tls == null) {
      return List.of();
    }
    try {
      List<Buffer> files =
          List.of(
              Buffer.buffer(Files.readAllBytes(tls.certificate())),
              Buffer.buffer(Files.readAllBytes(tls.privateKey())));
      requirePair(keys(files).loadKeyStore(vertx));
      return files;
    } catch (Exception e) {
      throw new BadSettings(
          "The certificate "
              + tls.certificate()
              + " and the key "
              + tls.privateKey()
              + " cannot be used: "
              + (e instanceof java.nio.file.FileSystemException
                  ? e.getClass().getSimpleName() + ", "
                  : "")
              + Causes.of(e)
              + ". SLUICE_TLS_CERTIFICATE and SLUICE_TLS_KEY name PEM files, and the key has no password.");
    }
  }

  /** Java would serve a key that is another certificate's, and fail each handshake. */
  private static void requirePair(KeyStore store) throws GeneralSecurityException {
    String alias = Collections.list(store.aliases()).get(0);
    PrivateKey key = (PrivateKey) store.getKey(alias, KeyStoreHelper.DUMMY_PASSWORD.toCharArray());
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC")
                ? "SHA256withECDSA"
                : key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : key.getAlgorithm());
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(store.getCertificate(alias).getPublicKey());
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("the key is not the certificate's");
    }
  }

  private static PemKeyCertOptions keys(List<Buffer> files) {
    return new PemKeyCertOptions().setCertValue(files.get(0)).setKeyValue(files.get(1));
  }
}
