package dev.sluice.launcher.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.bus.Wire;
import io.vertx.core.Vertx;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseFeedTest {
  private static final String FEED =
      """
    feeds:
      erp:
        source:
          sourceType: database
          sourceDefinition: "%s"
          query: select code as sku, price, changed from items where changed > :watermark
          watermark: {column: changed, start: "2000-01-01 00:00:00"}
          keyColumn: sku
        import: {importType: product, importBehaviour: update}
      numbered:
        source:
          sourceType: database
          sourceDefinition: "%<s"
          query: select id, code as sku, price from items
          keyColumn: id
        import: {importType: product, importBehaviour: update}
      own:
        source:
          sourceType: database
          sourceDefinition: "%<s"
          query: select 1
          keysQuery: select code as sku, price from items where code in (:keys) or concat('OLD-', id) in (:keys)
        import: {importType: product, importBehaviour: update}
      writing:
        source: {sourceType: database, sourceDefinition: "%<s", query: delete from items returning code}
        import: {importType: product, importBehaviour: update}
    """;

  @TempDir Path folder;

  @Test
  void postgresIsReadFromItsWatermark() {
    String url = Databases.fresh();
    check(url, sql -> Databases.run(url, sql), "generate_series(1, 2500) s (seq)");
  }

  @Test
  void moneyIsAnAmountAndOtherTypesReadAsPostgresWritesThem() {
    String url = Databases.fresh();
    try (Rig rig =
        new Rig(
            folder,
            new Shop(SandboxOptions.defaults().products(1)),
            """
   feeds: {erp: {source: {sourceType: database, sourceDefinition: "%s", query: "select 'SKU-1' as sku, 1234.5::money as price, B'1' as meta_title, interval '1 day' as description, array['10.0.0.0/8'::cidr] as meta_keyword, point(1, 2) as \\"Not known\\" -- why"}, import: {importType: product, importBehaviour: update}}}
   """
                .formatted(url),
            Map.of())) {
      rig.feed("erp").runs("1 completed");
      assertThat(rig.shop.value("SKU-1", "price")).isEqualTo("1234.5");
      assertThat(
              Stream.of("meta_title", "description", "meta_keyword")
                  .map(code -> rig.shop.value("SKU-1", code)))
          .containsExactly("1", "1 day", "10.0.0.0/8");
    }
  }

  @Test
  void mariaDbIsReadFromItsWatermark() throws Exception {
    Optional<Path> server =
        Stream.of(
                "/usr/sbin/mariadbd",
                "/usr/bin/mariadbd",
                "/usr/local/bin/mariadbd",
                "/opt/homebrew/bin/mariadbd")
            .map(Path::of)
            .filter(Files::isExecutable)
            .findFirst();
    org.junit.jupiter.api.Assumptions.assumeTrue(
        server.isPresent(), "Install MariaDB for this test");
    int port = Sluice.freePort();
    Path data = Files.createDirectory(folder.resolve("mariadb"));
    Process process =
        new ProcessBuilder(
                server.get().toString(),
                "--no-defaults",
                "--user=" + System.getProperty("user.name"),
                "--datadir=" + data,
                "--socket=" + data.resolve("s"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--skip-grant-tables",
                "--innodb-log-file-size=8M")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Vertx vertx = Vertx.vertx();
    try {
      io.vertx.sqlclient.Pool pool =
          io.vertx.sqlclient.Pool.pool(
              vertx,
              new io.vertx.mysqlclient.MySQLConnectOptions()
                  .setHost("127.0.0.1")
                  .setPort(port)
                  .setUser("root")
                  .setDatabase(""),
              new io.vertx.sqlclient.PoolOptions().setMaxSize(1));
      await()
          .atMost(Import.PATIENCE)
          .ignoreExceptions()
          .until(() -> Threads.await(pool.query("create database erp; use erp").execute()) != null);
      check(
          "mariadb://root@127.0.0.1:" + port + "/erp",
          sql -> Threads.await(pool.query(sql).execute()),
          "seq_1_to_2500");
    } finally {
      Threads.await(vertx.close());
      process.destroyForcibly().waitFor();
    }
  }

  private void check(String url, Consumer<String> database, String numbers) {
    database.accept(
        "create table items (id int, code varchar(20), price decimal(10, 3), changed timestamp)");
    database.accept(
        "insert into items select seq, concat('SKU-', seq), 1.234, timestamp '2026-01-01 10:00:00' from "
            + numbers);
    try (Rig rig =
        new Rig(
            folder,
            new Shop(SandboxOptions.defaults().products(2500)),
            FEED.formatted(url),
            Map.of())) {
      FeedApi feed = rig.feed("erp");
      assertThat(rig.feed("writing").tryRun("").text()).containsPattern("(?i)read.only");
      feed.runs("2500 completed");
      assertThat(rig.shop.value("SKU-2500", "price")).isEqualTo("1.234");
      assertThat(feed.run()).isEmpty();
      database.accept(
          "update items set price = case code when 'SKU-1' then -1 else 7 end, changed = timestamp '2026-01-02 09:30:00' where code in ('SKU-1', 'SKU-2')");
      feed.runs("1 completed, 1 failed");
      assertThat(feed.state().path("watermark").asText()).isEqualTo("2026-01-01 10:00:00");
      database.accept("update items set price = 6 where code = 'SKU-1'");
      feed.runs("1 completed, 1 unchanged");
      assertThat(feed.state().path("watermark").asText()).isEqualTo("2026-01-02 09:30:00");

      database.accept("update items set price = 8, changed = null where id in (3, 4, 5, 2500)");
      List<String> keys = new ArrayList<>(List.of("SKU-3", "x' or '1' = '1", "\\"));
      IntStream.range(0, 600).forEach(number -> keys.add("NONE-" + number));
      keys.add("SKU-2500");
      assertThat(landed(rig, "erp", keys)).containsExactly("SKU-3", "SKU-2500");
      assertThat(feed.state().path("watermark").asText()).isEqualTo("2026-01-02 09:30:00");
      assertThat(landed(rig, "numbered", List.of("4", "5x", "99999999999"))).containsExactly("4");
      assertThat(landed(rig, "own", List.of("SKU-5", "'"))).containsExactly("SKU-5");
      assertThat(rig.shop.value("SKU-5", "price")).isEqualTo("8");
    }
  }

  private static List<String> landed(Rig rig, String feed, List<String> keys) {
    JsonNode set =
        rig.api.post("/V1/feeds/" + feed + "/run?wait=60", Wire.toJson(Map.of("keys", keys))).ok();
    assertThat(set.path("status").asText()).as("%s", set.path("message")).isEqualTo("completed");
    return set.path("keys")
        .valueStream()
        .filter(key -> key.path("status").asText().equals("completed"))
        .map(key -> key.path("key").asText())
        .toList();
  }
}
