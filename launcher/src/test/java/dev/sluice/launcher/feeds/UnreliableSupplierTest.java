package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Authority;
import dev.sluice.launcher.rig.Daemon;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnreliableSupplierTest {
  private static final String IMPORT = "import: {importType: product, importBehaviour: update}";

  private final FileServer server = new FileServer();
  @TempDir Path folder;

  @AfterEach
  void stop() {
    server.close();
  }

  private Rig with(String feeds, Map<String, String> more) {
    return new Rig(
        folder, new Shop(SandboxOptions.defaults().products(5)), "feeds:\n" + feeds, more);
  }

  private String api(String name, String source, String more) {
    return "  %s: {%s, source: {sourceType: api, sourceDefinition: '%s', %s}%s}\n"
        .formatted(name, IMPORT, server.url("/" + name), source, more);
  }

  private static byte[] items(int price, String more, int... numbers) {
    return IntStream.of(numbers)
        .mapToObj(i -> "{'sku':'SKU-%d','price':%d,'v':%1$d}".formatted(i, price))
        .collect(joining(",", "{'items':[", "]" + more + "}"))
        .replace('\'', '"')
        .getBytes(UTF_8);
  }

  @Test
  void aMisspeltCursorHoldsTheWatermarkAndAChangeOfPagingStartsAfresh() {
    server.on(
        "/pim",
        exchange -> {
          String query = exchange.getRequestURI().getQuery();
          FileServer.answer(
              exchange,
              200,
              query.contains("cursor=b")
                  ? items(7, "", 1)
                  : query.contains("since=0") ? items(7, ",'next':'b'", 4, 5) : items(7, ""));
        });
    UnaryOperator<String> feed =
        paging ->
            api(
                "pim",
                "watermark: {column: v, parameter: since, start: 0}, paging: {by: cursor, "
                    + paging
                    + "}",
                "");
    Map<String, String> ledger = Map.of("SLUICE_DATABASE_URL", Databases.fresh());
    try (Rig rig = with(feed.apply("cursorPath: nxt"), ledger)) {
      assertThat(rig.feed("pim").runs("2 completed").warnings())
          .contains("cursorPath", "nxt", "has one at next");
      assertThat(
              rig.feed("pim").state().hasNonNull("watermark")
                  || rig.feed("pim").state().hasNonNull("last_good_run"))
          .isFalse();
    }
    try (Rig rig = with(feed.apply("cursorPath: next"), ledger)) {
      assertThat(rig.feed("pim").runs("3 completed").warnings()).doesNotContain("cursorPath");
      assertThat(rig.feed("pim").state().path("watermark").asText()).isEqualTo("5");
      assertThat(rig.feed("pim").run()).isEmpty();
    }
    try (Rig rig = with(feed.apply("cursorPath: next, maxPages: 9"), ledger)) {
      rig.feed("pim").runs("3 completed");
    }
  }

  @Test
  void nothingCountsAsMissingUntilTheEndOfThePagesIsConfirmed() {
    AtomicReference<List<byte[]>> pages =
        new AtomicReference<>(List.of(items(7, "", 1, 2, 3, 4), items(7, "", 5)));
    server.on(
        "/pim",
        exchange -> {
          int page =
              Integer.parseInt(exchange.getRequestURI().getQuery().substring("page=".length()));
          FileServer.answer(
              exchange,
              page > pages.get().size() ? 404 : 200,
              page > pages.get().size() ? new byte[1] : pages.get().get(page - 1));
        });
    try (Rig rig = with(api("pim", "paging: {by: page}", ", missing: disable"), Map.of())) {
      FeedApi feed = rig.feed("pim");
      assertThat(feed.runs("5 completed").warnings()).doesNotContain("404");
      pages.set(List.of(items(8, "", 1, 2, 3, 4)));
      assertThat(feed.runs("4 completed").warnings())
          .contains("HTTP 404 after 4 records", "nothing counts as missing");
      assertThat(rig.shop.value("SKU-5", "status")).isEqualTo("1");
      pages.set(List.of(items(8, ",'total':4", 1, 2, 3, 4)));
      feed.runs("4 unchanged");
      assertThat(rig.shop.value("SKU-5", "status")).isEqualTo("2");
    }
  }

  @Test
  void oneRecordReadsAsTwoDo() {
    String record =
        "{\"sku\":\"SKU-%d\",\"price\":3,\"parts\":[{\"sku\":\"SKU-4\",\"price\":1},{\"sku\":\"SKU-5\",\"price\":1}]}";
    server.put("/one", ("[" + record.formatted(1) + "]").getBytes(UTF_8));
    server.put(
        "/two", ("[" + record.formatted(2) + "," + record.formatted(3) + "]").getBytes(UTF_8));
    try (Rig rig = with(api("one", "", "") + api("two", "", ""), Map.of())) {
      assertThat(rig.feed("one").runs("1 completed").warnings())
          .isEqualTo(rig.feed("two").runs("2 completed").warnings());
      assertThat(List.of(rig.shop.value("SKU-1", "price"), rig.shop.value("SKU-4", "price")))
          .containsExactly("3", "10");
    }
  }

  @Test
  void aFaultThatPassesIsTriedAgainByItselfAndOneThatLastsIsNot() throws IOException {
    AtomicBoolean up = new AtomicBoolean();
    server.on(
        "/file",
        exchange ->
            FileServer.answer(
                exchange, up.get() ? 200 : 503, "sku,price\nSKU-1,4\n".getBytes(UTF_8)));
    server.on(
        "/api",
        exchange ->
            FileServer.answer(
                exchange, 200, up.get() ? items(4, "", 2) : "<html>Back soon".getBytes(UTF_8)));
    String database = Databases.fresh();
    String name = StringUtils.substringAfterLast(database, "/");
    String admin = Databases.fresh();
    Databases.run(admin, "alter database " + name + " allow_connections false");
    Path mount = folder.resolve("mount");
    Map<String, String> sources =
        Map.of(
            "file", "sourceType: http, sourceDefinition: '" + server.url("/file") + "'",
            "api", "sourceType: api, sourceDefinition: '" + server.url("/api") + "'",
            "database",
                "sourceType: database, sourceDefinition: '"
                    + database
                    + "', query: \"select 'SKU-3' as sku, 4 as price\"",
            "folder", "sourceType: folder, settleSeconds: 0, sourceDefinition: '" + mount + "'",
            "gone", "sourceType: http, sourceDefinition: '" + server.url("/gone") + "'");
    try (Rig rig =
        with(
            sources.entrySet().stream()
                .map(
                    feed ->
                        "  %s: {%s, source: {%s}}\n"
                            .formatted(feed.getKey(), IMPORT, feed.getValue()))
                .collect(joining()),
            Map.of())) {
      assertThat(rig.feed("gone").tryRun("").text()).contains("404").doesNotContain("tried again");
      for (String feed : List.of("api", "file", "database", "folder")) {
        assertThat(rig.feed(feed).tryRun("").text()).contains("It is tried again at");
        JsonNode state = rig.feed(feed).state();
        assertThat(Instant.parse(state.path("next_try").asText()))
            .isBefore(Instant.parse(state.at("/last_run/time").asText()).plusSeconds(60));
      }
      up.set(true);
      Databases.run(admin, "alter database " + name + " allow_connections true");
      Files.writeString(Files.createDirectory(mount).resolve("a.csv"), "sku,price\nSKU-4,4\n");
      await()
          .atMost(Import.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(
                          IntStream.rangeClosed(1, 4)
                              .mapToObj(i -> rig.shop.value("SKU-" + i, "price")))
                      .containsOnly("4"));
      assertThat(rig.api.get("/V1/feeds").ok().findValues("next_try")).allMatch(JsonNode::isNull);
    }
  }

  @Test
  void filesThatAreLeftInPlaceAreImportedOnceAndAgainWhenTheyChange() throws IOException {
    try (Rig rig =
        with(
            "  left: {"
                + IMPORT
                + ", source: {sourceType: folder, sourceDefinition: in, settleSeconds: 0, leaveFiles: true}}\n",
            Map.of())) {
      FeedApi feed = rig.feed("left");
      rig.put("in/b.csv", "sku,price\nSKU-1,1\n", 9);
      rig.put("in/a.csv", "sku,price\nSKU-1,2\n", 8);
      assertThat(feed.run()).hasSize(2);
      feed.settled();
      assertThat(feed.run()).isEmpty();
      assertThat(feed.run("?force=true"))
          .singleElement()
          .satisfies(newest -> newest.endsWith("1 unchanged"));
      feed.settled();
      rig.put("in/b.csv", "sku,price\nSKU-1,3\n", 1);
      feed.runs("1 completed");
      assertThat(rig.shop.value("SKU-1", "price")).isEqualTo("3");
      assertThat(rig.api.get("/V1/feeds/left/files").ok().findValuesAsText("left_in_place"))
          .containsExactly("true", "true");
    }
  }

  private static String leaving(String source, String options) {
    return "  left: {import: {importType: product, importBehaviour: update%s}, source: {sourceType: folder, sourceDefinition: in, settleSeconds: 0, leaveFiles: true%s}}\n"
        .formatted(options, source);
  }

  @Test
  void aLeftFileThatDidNotLandWaitsUntilItDoesOrALaterOneHas() throws IOException {
    try (Rig rig = with(leaving("", ""), Map.of())) {
      FeedApi feed = rig.feed("left");
      rig.put("in/a.csv", "sku,price\nSKU-1,1\n", 9);
      rig.put("in/b.csv", "sku,price\nSKU-2,2\n", 8);
      rig.shop.faults().denyResource("Magento_Catalog::catalog");
      feed.run();
      assertThat(feed.settled())
          .hasSize(2)
          .allMatch(run -> run.status().path("status").asText().equals("fail"));
      rig.shop.faults().allowAllResources();
      feed.run();
      assertThat(feed.settled()).hasSize(2).allSatisfy(run -> run.endsWith("1 completed"));

      rig.put("in/c.csv", "sku,price\nSKU-1,cheap\n", 7);
      feed.runs("1 failed");
      rig.put("in/d.csv", "sku,price\nSKU-1,4\n", 6);
      feed.run();
      assertThat(feed.settled()).hasSize(2);
      assertThat(feed.run()).isEmpty();
    }
  }

  @Test
  void theNewestLeftFileFollowsNewSettingsAndNoOlderOneOverwritesIt() throws IOException {
    Map<String, String> ledger = Map.of("SLUICE_DATABASE_URL", Databases.fresh());
    try (Rig rig = with(leaving(", pick: newest", ", mode: preview"), ledger)) {
      rig.put("in/day9.csv", "sku,price\nSKU-1,9\n", 1);
      assertThat(rig.feed("left").run()).hasSize(1);
      rig.feed("left").settled();
    }
    try (Rig rig = with(leaving(", pick: newest", ""), ledger)) {
      rig.feed("left").runs("1 completed");
      rig.put("in/day1.csv", "sku,price\nSKU-1,1\n", 900);

      assertThat(rig.feed("left").run()).isEmpty();
      assertThat(rig.shop.value("SKU-1", "price")).isEqualTo("9");
    }
  }

  @Test
  void aCommandsOwnRunLeavesTheGatewaysNextTry() {
    String feed =
        "  down: {%s, source: {sourceType: folder, sourceDefinition: '%s'}}\n"
            .formatted(IMPORT, folder.resolve("unmounted"));
    try (Rig rig = with(feed, Map.of())) {
      assertThat(rig.feed("down").tryRun("").text()).contains("tried again");

      assertThat(
              new Sluice(folder, Map.of("SLUICE_DATABASE_URL", rig.databaseUrl), "run", "down")
                  .exits(2)
                  .err())
          .contains("It is tried again at");

      assertThat(rig.feed("down").state().hasNonNull("next_try")).isTrue();
    }
  }

  @Test
  void ftpsWorksWhereTheServerDemandsThatTheSessionIsResumed() throws IOException {
    Authority authority = new Authority(folder);
    Authority.Issued issued = authority.issue("127.0.0.1");
    Path root = Files.createDirectory(folder.resolve("ftp"));
    int port = Sluice.freePort();
    Files.writeString(
        folder.resolve("vsftpd.conf"),
        String.join(
            "\n",
            "listen=YES",
            "listen_address=127.0.0.1",
            "listen_port=" + port,
            "run_as_launching_user=YES",
            "seccomp_sandbox=NO",
            "anon_root=" + root,
            "ssl_enable=YES",
            "allow_anon_ssl=YES",
            "force_anon_data_ssl=YES",
            "require_ssl_reuse=YES",
            "ssl_ciphers=HIGH",
            "rsa_cert_file=" + issued.certificate(),
            "rsa_private_key_file=" + issued.key(),
            ""));
    for (int i = 1; i <= 3; i++) {
      Files.writeString(root.resolve(i + ".csv"), "sku,price\nSKU-" + i + ",6\n");
    }
    try (Daemon vsftpd = new Daemon(folder, port, "vsftpd", "vsftpd.conf");
        Rig rig =
            with(
                "  ftps: {%s, source: {sourceType: ftps, sourceDefinition: 'ftps://anonymous:a@127.0.0.1:%d', certificate: '%s', settleSeconds: 0}}\n"
                    .formatted(IMPORT, port, authority.certificate),
                Map.of())) {
      assertThat(rig.feed("ftps").run())
          .as(vsftpd::log)
          .hasSize(3)
          .allSatisfy(run -> run.endsWith("1 completed"));
      assertThat(rig.feed("ftps").settled())
          .allMatch(run -> run.warnings().contains("cannot be moved"));
      assertThat(rig.feed("ftps").run()).isEmpty();
    }
  }
}
