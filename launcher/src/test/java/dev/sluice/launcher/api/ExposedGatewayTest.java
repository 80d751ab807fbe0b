package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Authority;
import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.shared.settings.Trust;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A gateway as a network sees it: over HTTPS, or behind a proxy. */
class ExposedGatewayTest {
  @TempDir Path folder;

  @Test
  void oneClientsWrongTokensDoNotLockOutAnotherBehindTheSameProxy() {
    try (Rig rig = new Rig(folder, new Shop(), "", Map.of("SLUICE_TRUSTED_PROXIES", "127.0.0.1"))) {
      Http wrong = new Http(rig.api.base(), "guess");
      assertThat(
              IntStream.range(0, 25)
                  .map(
                      i ->
                          wrong
                              .send(
                                  "GET",
                                  "/V1/imports",
                                  null,
                                  "X-Forwarded-For",
                                  "192.0.2." + i + ", 198.51.100.1")
                              .status())
                  .distinct())
          .containsExactly(401, 429);
      assertThat(
              rig.api.send("GET", "/V1/imports", null, "X-Forwarded-For", "198.51.100.1").status())
          .isEqualTo(429);
      assertThat(
              rig.api.send("GET", "/V1/imports", null, "X-Forwarded-For", "198.51.100.2").status())
          .isEqualTo(200);
    }
  }

  @Test
  void theExampleSettingsOfNginxCarryLargeUploadsAndTheWebsocket() throws Exception {
    Authority authority = new Authority(folder);
    Authority.Issued issued = authority.issue("127.0.0.1");
    int port = Sluice.freePort();
    String base = "https://127.0.0.1:" + port;
    HttpClient client =
        HttpClient.newBuilder().sslContext(Trust.context(List.of(authority.certificate))).build();
    try (Rig rig = new Rig(folder, new Shop(), "", Map.of("SLUICE_TRUSTED_PROXIES", "127.0.0.1"));
        Daemon nginx =
            Daemon.nginx(
                folder,
                port,
                Files.readString(Path.of("../deploy/nginx.conf"))
                    .replace("443", "127.0.0.1:" + port)
                    .replace("http://127.0.0.1:8080", rig.api.base())
                    .replace("/etc/sluice/fullchain.pem", issued.certificate().toString())
                    .replace("/etc/sluice/privkey.pem", issued.key().toString()))) {
      Files.writeString(
          folder.resolve("large.csv"),
          "sku,name,price,description\n"
              + IntStream.range(0, 60)
                  .mapToObj(i -> "PROXIED-" + i + ",Item " + i + ",1," + "x".repeat(50_000) + "\n")
                  .collect(Collectors.joining()));

      new Sluice(
              folder,
              Map.of(
                  "SLUICE_URL",
                  base,
                  "SLUICE_TOKEN",
                  "secret",
                  "SLUICE_TRUSTED_CERTIFICATES",
                  authority.certificate.toString()),
              "import",
              "large.csv",
              "--preview")
          .exits(0);

      CompletableFuture<String> frame = new CompletableFuture<>();
      java.net.http.WebSocket socket =
          client
              .newWebSocketBuilder()
              .header("Origin", base)
              .buildAsync(
                  URI.create("wss://127.0.0.1:" + port + "/eventbus/websocket"),
                  new java.net.http.WebSocket.Listener() {
                    @Override
                    public CompletableFuture<?> onText(
                        java.net.http.WebSocket from, CharSequence text, boolean last) {
                      frame.complete(text.toString());
                      return null;
                    }

                    @Override
                    public CompletableFuture<?> onBinary(
                        java.net.http.WebSocket from, java.nio.ByteBuffer bytes, boolean last) {
                      return onText(from, UTF_8.decode(bytes), last);
                    }
                  })
              .get();
      String uuid = rig.api.get("/V1/imports").ok().at("/items/0/uuid").asText();
      socket
          .sendText(
              Http.json(
                      "{'type':'register','address':'import.status."
                          + uuid
                          + "','headers':{'Authorization':'Bearer secret'}}")
                  .toString(),
              true)
          .get();
      assertThat(frame.get(Import.PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as(nginx::log)
          .contains("\"total\":60");
    }
  }

  private Rig serving(Path certificate, Path key) {
    return new Rig(
        folder,
        new Shop(),
        "",
        Map.of("SLUICE_TLS_CERTIFICATE", certificate.toString(), "SLUICE_TLS_KEY", key.toString()));
  }

  @Test
  void itServesHttpsAndTakesUpARenewedCertificate() throws Exception {
    Authority authority = new Authority(folder);
    Authority.Issued first = authority.issue("127.0.0.1");
    Authority.Issued second = authority.issue("127.0.0.1");
    assertThatThrownBy(() -> serving(first.certificate(), second.key()))
        .hasMessageContaining("the key is not the certificate's");
    try (Rig rig = serving(first.certificate(), first.key())) {
      Map<String, String> remote =
          new HashMap<>(Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret"));
      assertThat(new Sluice(folder, remote, "list").exits(2).err())
          .contains("certificate", "SLUICE_TRUSTED_CERTIFICATES");
      remote.put("SLUICE_TRUSTED_CERTIFICATES", authority.certificate.toString());
      new Sluice(folder, remote, "list").exits(0);

      Files.write(first.certificate(), Files.readAllBytes(second.certificate()));
      Files.write(first.key(), Files.readAllBytes(second.key()));
      await()
          .atMost(Import.PATIENCE)
          .until(
              () -> {
                try (SSLSocket socket =
                    (SSLSocket)
                        Trust.context(List.of(authority.certificate))
                            .getSocketFactory()
                            .createSocket("127.0.0.1", URI.create(rig.api.base()).getPort())) {
                  return socket.getSession().getPeerCertificates()[0].equals(second.parsed());
                }
              });
    }
  }
}
