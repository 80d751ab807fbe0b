package dev.sluice.launcher.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Authority;
import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A store behind nginx, with a private authority, basic auth and a firewall's header, reached
 * through tinyproxy.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GuardedStoreTest {
  private static final String KEYS =
      "consumerKey: %s, consumerSecret: %s, accessToken: %s, accessTokenSecret: %s"
          .formatted(
              SandboxStore.CONSUMER_KEY,
              SandboxStore.CONSUMER_SECRET,
              SandboxStore.ACCESS_TOKEN,
              SandboxStore.ACCESS_TOKEN_SECRET);

  private final Deque<AutoCloseable> started = new ArrayDeque<>();
  private final FileServer files = new FileServer();
  private Daemon proxy;
  private Rig rig;
  private int port;
  private Path authorityFile;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    Daemon.installed("tinyproxy");
    started.push(files);
    Shop shop = new Shop();
    Authority authority = new Authority(folder);
    Authority.Issued issued = authority.issue("127.0.0.1");
    port = Sluice.freePort();
    // Of these, only the first needs no padding in base64.
    Files.writeString(folder.resolve("users"), "even:{PLAIN}1234\nodd:{PLAIN}p+s $12\n");
    started.push(
        Daemon.nginx(
            folder,
            port,
            """
        server {
          listen 127.0.0.1:%d ssl; ssl_certificate %s; ssl_certificate_key %s;
          location /supplier/ { proxy_pass %s; }
          location / {
            if ($http_x_pass != open) { return 403; }
            auth_basic staging; auth_basic_user_file users;
            proxy_set_header Host $http_host; proxy_set_header X-Forwarded-Proto https; proxy_pass %s;
          }
        }"""
                .formatted(
                    port, issued.certificate(), issued.key(), files.url("/"), shop.store().url())));
    int proxyPort = Sluice.freePort();
    Files.writeString(folder.resolve("denied"), "localhost\n");
    Files.writeString(
        folder.resolve("proxy.conf"),
        "Port "
            + proxyPort
            + "\nListen 127.0.0.1\nTimeout 60\nBasicAuth sluice hush\nLogLevel Connect\nFilter \"denied\"\n");
    proxy = new Daemon(folder, proxyPort, "tinyproxy", "-d", "-c", "proxy.conf");
    started.push(proxy);

    Map<String, String> right =
        Map.of(
            "url",
            "url: 'https://127.0.0.1:" + port + "'",
            "login",
            KEYS,
            "basic",
            "basicAuth: {user: even, password: 1234}",
            "headers",
            "headers: {X-Pass: open}");
    Map<String, Map<String, String>> stores =
        Map.of(
            "even", Map.of(),
            "odd",
                Map.of(
                    "basic", "basicAuth: {user: odd, password: 'p+s $12'}", "proxy", "proxy: none"),
            "noBasic", Map.of("basic", ""),
            "wrongBasic", Map.of("basic", "basicAuth: {user: even, password: guess}"),
            "admin", Map.of("login", "user: admin, password: sandbox"),
            "noHeader", Map.of("headers", ""),
            "wrongHeader", Map.of("headers", "headers: {X-Pass: guess}"),
            "noProxyLogin", Map.of("proxy", "proxy: '127.0.0.1:" + proxyPort + "'"),
            "deadProxy", Map.of("proxy", "proxy: '127.0.0.1:" + Sluice.freePort() + "'"),
            "filtered", Map.of("url", "url: 'https://localhost:" + port + "'"));
    StringBuilder yaml = new StringBuilder("stores:\n");
    stores.forEach(
        (name, changes) -> {
          Map<String, String> keys = new HashMap<>(right);
          keys.putAll(changes);
          yaml.append(
              keys.values().stream()
                  .filter(key -> !key.isEmpty())
                  .collect(joining(", ", "  " + name + ": {queueWaitSeconds: 1, ", "}\n")));
        });
    rig =
        new Rig(
            folder,
            shop,
            yaml.toString(),
            Map.of(
                "SLUICE_PROXY",
                "http://sluice:hush@127.0.0.1:" + proxyPort,
                "SLUICE_ALLOWED_HOSTS",
                "127.0.0.1",
                "SLUICE_TRUSTED_CERTIFICATES",
                authority.certificate.toString()));
    started.push(rig);
    authorityFile = authority.certificate;
  }

  @AfterAll
  void stop() throws Exception {
    for (AutoCloseable one : started) {
      one.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"even", "odd", "default"})
  void anImportGetsPastEveryGuard(String store) {
    rig.run(
            Rig.NEW
                + ",base_image\n%s,%<s,5,%s\n".formatted(store, files.url("/" + store + ".jpg")),
            "'store':'" + store + "'")
        .endsWith("1 completed");
    assertThat(rig.shop.images(store)).hasSize(1);
    assertThat(proxy.log()).contains("GET " + files.url("/" + store + ".jpg"));
    assertThat(rig.api.get("/V1/stores/" + store + "/doctor").ok().findValuesAsText("level"))
        .doesNotContain("fault");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noBasic | behind basic auth. Set the store's basicAuth",
        "wrongBasic | Check SLUICE_STORE_BASIC_USER",
        "admin | log in with an integration's OAuth keys",
        "noHeader | If it wants a header, set the store's headers",
        "wrongHeader | Check the headers that it gets: X-Pass",
        "noProxyLogin | asks for a login",
        "filtered | does not let calls through",
        "deadProxy | Calls go through the proxy"
      })
  void doctorAndAnImportNameWhatIsInTheWay(String store, String words) {
    assertThat(rig.api.get("/V1/stores/" + store + "/doctor").ok().path("findings"))
        .filteredOn(finding -> finding.path("level").asText().equals("fault"))
        .singleElement()
        .satisfies(
            fault ->
                assertThat(fault.path("message").asText())
                    .contains(words)
                    .doesNotContain("guess", "hush"));
    Import run = rig.run("sku\nA\n", "'store':'" + store + "'");
    if (store.equals("deadProxy")) {
      rig.api.post(run.waitingFor(words).path() + "/cancel", "").ok();
    } else {
      assertThat(run.stopped()).contains(words);
    }
  }

  @Test
  void theStoreOfTheEnvironmentNeedsItsAuthorityNamed(@TempDir Path folder) {
    Map<String, String> store =
        new HashMap<>(
            Map.of(
                "SLUICE_STORE_URL",
                "https://127.0.0.1:" + port,
                "SLUICE_STORE_CONSUMER_KEY",
                SandboxStore.CONSUMER_KEY,
                "SLUICE_STORE_CONSUMER_SECRET",
                SandboxStore.CONSUMER_SECRET,
                "SLUICE_STORE_ACCESS_TOKEN",
                SandboxStore.ACCESS_TOKEN,
                "SLUICE_STORE_ACCESS_TOKEN_SECRET",
                SandboxStore.ACCESS_TOKEN_SECRET,
                "SLUICE_STORE_BASIC_USER",
                "even",
                "SLUICE_STORE_BASIC_PASSWORD",
                "1234",
                "SLUICE_STORE_HEADERS",
                "X-Other: a: b\nX-Pass: open"));
    try (Rig untrusting = new Rig(folder, new Shop(), "", store)) {
      assertThat(untrusting.api.get("/V1/stores/default/doctor").text())
          .contains("SLUICE_STORE_CERTIFICATE");
    }
    store.put("SLUICE_STORE_CERTIFICATE", authorityFile.toString());
    try (Rig trusting = new Rig(folder, new Shop(), "", store)) {
      trusting.run(Rig.NEW + "\nENV-1,Env,1\n").endsWith("1 completed");
    }
  }

  private Import download(String url) {
    return rig.send(new byte[0], "'source':{'sourceType':'http','sourceDefinition':'" + url + "'}");
  }

  @Test
  void sourcesGoThroughTheProxyUnderTheSameRulesOnAddresses() {
    files.put("/list.csv", (Rig.NEW + "\nVIA-1,Via,1\n").getBytes(UTF_8));
    download("https://127.0.0.1:" + port + "/supplier/list.csv").endsWith("1 completed");
    assertThat(proxy.log()).contains("CONNECT 127.0.0.1:" + port);
    String inner = files.url("/list.csv").replace("127.0.0.1", "127.0.0.2");
    assertThat(download(inner).stopped()).contains("SLUICE_ALLOWED_HOSTS");
    assertThat(download(files.redirect("/away.csv", inner)).stopped())
        .contains("SLUICE_ALLOWED_HOSTS");
    assertThat(proxy.log()).contains("/away.csv").doesNotContain("127.0.0.2");
  }
}
