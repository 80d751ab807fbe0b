package dev.sluice.launcher.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.shared.bus.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderFeedTest extends RigTest {
  @Override
  protected Rig rig(Path folder) {
    String update = "import: {importType: product, importBehaviour: update}";
    return new Rig(
        folder,
        new Shop(),
        """
    feeds:
      ordered: {source: {sourceType: folder, sourceDefinition: ordered, match: "price_*.csv", compressAfterDays: 7, deleteAfterDays: 30}, %s}
      newest: {source: {source_type: folder, source_definition: newest, matchRegex: 'n\\d\\.csv', pick: newest}, %<s}
      growing: {source: {sourceType: folder, sourceDefinition: growing, settleSeconds: 1}, %<s}
      held: {source: {sourceType: folder, sourceDefinition: held}, import: {importType: product, importBehaviour: add, mode: approval}}
      full: {source: {sourceType: local_file, sourceDefinition: full.csv}, missing: disable, %<s}
      stock: {source: {sourceType: local_file, sourceDefinition: stock.csv}, missing: out_of_stock, import: {importType: stock, importBehaviour: add}}
      sources: {source: {sourceType: local_file, sourceDefinition: sources.csv}, missing: out_of_stock, import: {importType: "${KIND}", importBehaviour: add}}
      other: {source: {sourceType: local_file, sourceDefinition: other.csv}, missing: disable, %<s}
      late: {source: {sourceType: local_file, sourceDefinition: late.csv}, import: {importType: product, importBehaviour: add}}
    """
            .formatted(update),
        Map.of("KIND", "stock"));
  }

  @Test
  void filesGoOldestFirstAndArePutAwayCompressedAndDeletedInTime() throws IOException {
    FeedApi feed = rig.feed("ordered");
    rig.create("OR-1");
    rig.put("ordered/price_b.csv", "sku,price\nOR-1,1\n", 9);
    rig.put("ordered/price_c.csv", "sku,price\nOR-1,dear\n", 8);
    rig.put("ordered/price_a.csv", "sku,price\nOR-1,3\n", 7);
    rig.put("ordered/other.csv", "sku,price\nOR-1,4\n", 6);
    List<Import> imports = feed.run();
    feed.settled();
    assertThat(imports.get(2).changes(2)).containsExactly("price: 1 -> 3");
    assertThat(imports.get(2).status().path("user_id").asText()).isEqualTo("feed:ordered");
    assertThat(feed.files())
        .containsExactlyInAnyOrder(
            "archived price_a.csv", "archived price_b.csv", "failed price_c.csv");
    assertThat(rig.importDir.resolve("archived/price_a.csv")).exists();
    assertThat(rig.api.get("/V1/feeds/ordered/files/failed/price_c.csv").text()).contains("dear");
    assertThat(rig.api.get("/V1/feeds/ordered/files/waiting/other.csv").status()).isEqualTo(404);

    rig.put("ordered/price_a.csv", "sku,price\nOR-1,3\n", 5);
    assertThat(feed.run()).isEmpty();
    assertThat(feed.files()).hasSize(4).noneMatch(file -> file.startsWith("waiting"));
    rig.put("ordered/price_a.csv", "sku,price\nOR-1,3\n", 4);
    feed.run("?force=true").get(0).endsWith("1 unchanged");
    feed.settled();

    Databases.run(
        rig.databaseUrl,
        "update shelved set shelved_at = now() - case name when 'price_b.csv' then interval '31 days' else interval '8 days' end where name in ('price_b.csv', 'price_c.csv')");
    feed.run();
    assertThat(rig.importDir.resolve("archived/price_b.csv")).doesNotExist();
    try (InputStream packed =
        new GZIPInputStream(Files.newInputStream(rig.importDir.resolve("failed/price_c.csv.gz")))) {
      assertThat(packed).hasContent("sku,price\nOR-1,dear\n");
    }
    rig.api.send("DELETE", "/V1/feeds/ordered/files/failed/price_c.csv.gz", null).ok();
    assertThat(rig.importDir.resolve("failed/price_c.csv.gz")).doesNotExist();
  }

  @Test
  void onlyTheNewestIsImportedWhereThatIsAsked(@TempDir Path folder) throws IOException {
    rig.create("NW-1");
    rig.put("newest/n2.csv", "sku,price\nNW-1,2\n", 9);
    rig.put("newest/n1.csv", "sku,price\nNW-1,1\n", 8);
    Map<String, String> remote = Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret");
    assertThat(new Sluice(folder, remote, "run", "newest").exits(0).out())
        .containsOnlyOnce("1 completed");
    assertThat(shop.value("NW-1", "price")).isEqualTo("1");
    assertThat(rig.feed("newest").files())
        .containsExactlyInAnyOrder("archived n1.csv", "archived n2.csv");
    assertThat(new Sluice(folder, remote, "feeds").exits(0).out())
        .containsPattern("newest .* completed");
  }

  @Test
  void aFileThatIsStillBeingWrittenIsLeft() throws IOException {
    rig.create("GR-1");
    Path file = rig.put("growing/g.csv", "sku,price\nGR-1,7", 0);
    rig.put("growing/h.csv.part", "sku,price\nGR-1,8\n", 9);
    CompletableFuture<List<Import>> run = Threads.supply(rig.feed("growing")::run);
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .until(
            () ->
                Files.exists(Files.writeString(file, "\n", StandardOpenOption.APPEND))
                    && run.isDone());
    assertThat(run.join()).isEmpty();
    rig.feed("growing").runs("1 completed");
    assertThat(shop.value("GR-1", "price")).isEqualTo("7");
  }

  @Test
  void aFeedNeverOverlapsItselfAndAFileWrittenAnewWaitsAgain() throws IOException {
    FeedApi feed = rig.feed("held");
    rig.put("held/a.csv", Rig.NEW + "\nHD-1,Held,1\n", 9);
    rig.put("held/b.csv", Rig.NEW + "\nHD-1,Held,2\n", 8);
    List<Import> imports = feed.run();
    imports.get(0).awaitingApproval();
    assertThat(feed.tryRun("").status()).isEqualTo(409);
    assertThat(imports.get(1).status().path("phase").asText()).isEqualTo("queued");
    rig.put("held/b.csv", Rig.NEW + "\nHD-1,Held,3\n", 7);
    imports.forEach(one -> one.approve().endsWith("1 completed"));
    feed.settled();
    assertThat(feed.files()).containsExactly("waiting b.csv", "archived a.csv");
  }

  @Test
  void missingProductsAreDisabledAndComeBackButACutFileEmptiesNothing() throws IOException {
    FeedApi feed = rig.feed("full");
    rig.create("FU-1", "FU-2", "FU-3", "FU-4", "FU-OTHER");
    rig.put("full.csv", "sku,price\nFU-1,1\nFU-2,1\nFU-3,1\nFU-4,1\n", 0);
    feed.runs("4 completed");
    rig.put("full.csv", "sku,price\nFU-1,1\nFU-2,dear\nFU-3,1\n", 0);
    feed.runs("2 unchanged, 1 failed");
    assertThat(online()).containsExactly("1", "1", "1", "2", "1");
    for (String broken : List.of("", "sku,price\n", "sku,price\nFU-1,1\n,5\n")) {
      rig.put("full.csv", broken, 0);
      feed.run();
      assertThat(feed.settled()).hasSize(1);
    }
    rig.put("full.csv", "sku,price\nFU-1,1\n", 0);
    feed.run();
    Import held =
        await()
            .until(
                () -> feed.imports(feed.state().path("last_run")), imports -> imports.size() == 2)
            .get(1)
            .awaitingApproval();
    assertThat(held.warnings()).contains("2 of 3 products");
    rig.api.post(held.path() + "/cancel", "").ok();
    feed.settled();
    assertThat(online()).containsExactly("1", "1", "1", "2", "1");
    rig.put("full.csv", "sku,price\nFU-1,1\nFU-2,1\nFU-3,1\nFU-4,1\n", 0);
    feed.runs("4 unchanged");
    assertThat(online()).containsOnly("1");
  }

  @Test
  void aStockFeedTakesMissingProductsOutOfStock() throws IOException {
    rig.create("SK-1", "SK-2");
    rig.put("stock.csv", "sku,qty\nSK-1,1\nSK-2,2\n", 0);
    rig.feed("stock").runs("2 completed");
    rig.put("stock.csv", "sku,qty\nSK-1,1\n", 0);
    rig.feed("stock").runs("1 unchanged");
    assertThat(shop.levels("SK-2")).containsExactly("default 2 out");
    rig.put("stock.csv", "sku,qty\nSK-1,1\nSK-2,0\n", 0);
    rig.feed("stock").runs("1 completed, 1 unchanged");
    assertThat(shop.levels("SK-2")).containsExactly("default 0 out");
  }

  @Test
  void aSkuThatGoesMissingFromOneSourceStaysInTheOthers() throws IOException {
    rig.create("SO-1", "SO-2");
    shop.api()
        .post(
            "/inventory/sources",
            Http.json(
                "{'source':{'source_code':'east','name':'East','postcode':'1','country_id':'US'}}"))
        .ok();
    String rest = "source_code,sku,qty\ndefault,SO-1,1\ndefault,SO-2,1\n";
    rig.put("sources.csv", rest + "east,SO-1,3\n", 0);
    rig.feed("sources").runs("3 completed");
    rig.put("sources.csv", rest, 0);
    rig.feed("sources").runs("2 unchanged");
    assertThat(shop.levels("SO-1")).containsExactlyInAnyOrder("default 1 in", "east 3 out");
  }

  @Test
  void aFileOfOtherProductsDoesNotWaterDownTheGuardOnMissingOnes() throws IOException {
    FeedApi feed = rig.feed("other");
    rig.create("OT-1", "OT-2", "OT-3", "OT-4");
    rig.put("other.csv", "sku,price\nOT-1,1\n", 0);
    feed.runs("1 completed");
    rig.put("other.csv", "sku,price\nOT-2,1\nOT-3,1\nOT-4,1\n", 0);
    feed.run();
    Import held =
        await()
            .until(
                () -> feed.imports(feed.state().path("last_run")), imports -> imports.size() == 2)
            .get(1)
            .awaitingApproval();
    assertThat(held.warnings()).contains("1 of 1 products");
  }

  @Test
  void aFailedRowIsNotSentAgainOverWhatTheFeedBroughtLater() throws IOException {
    rig.create("LT-1");
    rig.put("late.csv", "sku,price\nLT-1,1\nLT-2,1\n", 0);
    Import first = rig.feed("late").runs("1 completed, 1 failed");
    rig.create("LT-2");
    rig.put("late.csv", "sku,price\nLT-2,2\n", 0);
    rig.feed("late").runs("1 completed");
    assertThat(rig.api.post(first.path() + "/retry", "").text()).contains("out of date");
    assertThat(shop.value("LT-2", "price")).isEqualTo("2");
  }

  private List<String> online() {
    return Stream.of("FU-1", "FU-2", "FU-3", "FU-4", "FU-OTHER")
        .map(sku -> shop.value(sku, "status"))
        .toList();
  }
}
