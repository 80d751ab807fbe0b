package dev.sluice.launcher.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Authority;
import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.shared.settings.BadSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A Postgres as a provider runs it: TLS only, with a private authority, an odd password, and
 * PgBouncer.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ManagedPostgresTest {
  private static final String PASSWORD = "a+b=c$d";

  private final Map<String, String> words = new HashMap<>();
  private LocalPostgres postgres;
  private Path folder;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    this.folder = folder;
    postgres = new LocalPostgres(new DataFolder(folder));
    Authority authority = new Authority(folder);
    Authority.Issued server = authority.issue("127.0.0.1");
    Authority.Issued client = authority.issue("holder");

    Path cluster = folder.resolve("postgres");
    Files.copy(server.certificate(), cluster.resolve("server.crt"));
    Files.copy(server.key(), cluster.resolve("server.key"));
    Files.copy(authority.certificate, cluster.resolve("root.crt"));
    Files.writeString(
        cluster.resolve("pg_hba.conf"),
        "hostssl all shop all scram-sha-256\nhostssl all holder all cert\nhost all postgres all scram-sha-256\n");
    Databases.run(
        postgres.url(),
        "create role shop login password '" + PASSWORD + "'",
        "create role holder login in role shop",
        "create database shop owner shop",
        "alter role holder set role shop",
        "alter system set ssl = on",
        "alter system set ssl_ca_file = 'root.crt'",
        "select pg_reload_conf()");
    await().until(() -> Databases.run(postgres.url(), "show ssl").equals("on"));
    words.putAll(
        Map.of(
            "LOGIN",
            "shop:" + PASSWORD,
            "PORT",
            "" + URI.create(postgres.url()).getPort(),
            "OURS",
            authority.certificate.toString(),
            "THEIRS",
            new Authority(folder).certificate.toString(),
            "HOLDER",
            "sslcert=" + client.certificate() + "&sslkey=" + client.key()));
  }

  @AfterAll
  void stop() {
    postgres.close();
  }

  private Rig on(String url) {
    return new Rig(
        folder,
        new Shop(),
        "",
        Map.of(
            "SLUICE_DATABASE_URL",
            "postgresql://"
                + org.apache.commons.text.StringSubstitutor.replace(url, words, "<", ">")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<LOGIN>@127.0.0.1:<PORT>/shop",
        "<LOGIN>@localhost:<PORT>/shop?sslmode=require&connect_timeout=5&channel_binding=require",
        "<LOGIN>@localhost:<PORT>/shop?sslmode=verify-ca&sslrootcert=<OURS>",
        "<LOGIN>@127.0.0.1:<PORT>/shop?sslmode=verify-full&sslrootcert=<OURS>",
        "holder@127.0.0.1:<PORT>/shop?<HOLDER>"
      })
  void whatPsqlTakesWorks(String url) {
    try (Rig rig = on(url)) {
      assertThat(rig.api.get("/V1/imports").status()).isEqualTo(200);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<LOGIN>@127.0.0.1:<PORT>/shop?sslmode=disable | no encryption",
        "shop:guess@127.0.0.1:<PORT>/shop | password authentication failed",
        "<LOGIN>@127.0.0.1:<PORT>/shop?sslmode=verify-full | sslrootcert",
        "<LOGIN>@127.0.0.1:<PORT>/shop?sslmode=require&sslrootcert=<THEIRS> | sslrootcert",
        "<LOGIN>@localhost:<PORT>/shop?sslmode=verify-full&sslrootcert=<OURS> | localhost",
        "<LOGIN>@127.0.0.1:<PORT>/shop?sslmod=require | sslmod",
        "<LOGIN>@127.0.0.1:<PORT>/shop?default_transaction_read_only=maybe | default_transaction_read_only"
      })
  void whatCannotWorkStopsTheNodeAndSaysWhy(String url, String cause) {
    assertThatThrownBy(() -> on(url))
        .isInstanceOf(BadSettings.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining(PASSWORD);
  }

  @Test
  void aServerThatNeverAnswersIsGivenUpAfterTheTimeout() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(
              () -> on("<LOGIN>@127.0.0.1:" + mute.getLocalPort() + "/shop?connect_timeout=1"))
          .hasMessageContaining("timed out");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"session", "transaction", "statement"})
  void pgBouncerWorksOrItsModeIsNamed(String mode) throws IOException {
    int port = Sluice.freePort();
    Path home =
        Files.createTempDirectory(
            "pgbouncer",
            java.nio.file.attribute.PosixFilePermissions.asFileAttribute(
                java.nio.file.attribute.PosixFilePermissions.fromString("rwxr-xr-x")));
    Files.writeString(home.resolve("users"), "\"shop\" \"" + PASSWORD + "\"\n");
    Files.writeString(
        home.resolve("ini"),
        """
        [databases]
        shop = host=127.0.0.1 port=%s
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = md5
        auth_file = users
        server_tls_sslmode = require
        pool_mode = %s
        %s
        """
            .formatted(
                words.get("PORT"),
                port,
                mode,
                System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
    String url = "<LOGIN>@127.0.0.1:" + port + "/shop";
    try (Daemon bouncer = new Daemon(home, port, "pgbouncer", "ini")) {
      if (mode.equals("session")) {
        try (Rig rig = on(url)) {
          rig.run(Rig.NEW + "\nPOOL-1,Pool,1\n").endsWith("1 completed");
        }
        assertThat(bouncer.log()).doesNotContain("unsupported");
      } else {
        assertThatThrownBy(() -> on(url)).hasMessageContaining("pool_mode = " + mode);
      }
    } finally {
      FileUtils.deleteQuietly(home.toFile());
    }
  }
}
