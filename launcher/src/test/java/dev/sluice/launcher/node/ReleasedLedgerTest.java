package dev.sluice.launcher.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * ledger-v3.json is each row of a ledger that the release with that version wrote, with the feeds
 * of ledger-v3.yml.
 */
class ReleasedLedgerTest extends RigTest {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private final FileServer supplier = new FileServer();
  private JsonNode dump;

  @Override
  protected Rig rig(Path folder) {
    Shop store = new Shop(SandboxOptions.defaults().products(6));
    store.faults().module(true);
    dump =
        Wire.fromJson(
            contentOf(RESOURCES.resolve("ledger-v3.json").toFile(), UTF_8)
                .replace("STORE", store.environment().get("SLUICE_STORE_URL")),
            JsonNode.class);
    String url = Databases.atVersion("3");
    dump.forEachEntry(
        (table, rows) -> {
          Databases.run(
              url,
              "insert into %1$s overriding system value select * from json_populate_recordset(null::%1$s, $$%2$s$$)"
                  .formatted(table, rows));
          if (rows.path(0).has("id")) {
            Databases.run(
                url,
                "select setval(pg_get_serial_sequence('%1$s', 'id'), max(id)) from %1$s"
                    .formatted(table));
          }
        });
    // The feed's address is a part of its state, so the supplier answers for it as a proxy.
    return new Rig(
        folder,
        store,
        contentOf(RESOURCES.resolve("ledger-v3.yml").toFile()),
        Map.of(
            "SLUICE_DATABASE_URL",
            url,
            "SLUICE_RETENTION_DAYS",
            "0",
            "SLUICE_PROXY",
            supplier.url(""),
            "SLUICE_STORE_PROXY",
            "none"));
  }

  @AfterAll
  void stopSupplier() {
    supplier.close();
  }

  @Test
  void aFinishedImportShowsItsRowsAndIsUndone() {
    Import done = new Import(rig.api, "done").endsWith("1 completed, 1 failed");
    assertThat(done.changes(2)).contains("price: 10 -> 11");
    assertThat(done.failure(3)).contains("cheap");
    assertThat(rig.api.get(done.path() + "/failed.csv").text()).contains("SKU-2,Item,cheap");
    // The store, as that import left it.
    rig.run("sku,name,price,related_skus\nSKU-1,Renamed,11,SKU-2\n").endsWith("1 completed");

    done.undo("{}").endsWith("1 completed");

    assertThat(shop.value("SKU-1", "price")).isEqualTo("10");
    assertThat(shop.product("SKU-1").path("product_links")).isEmpty();
  }

  @Test
  void heldImportsAreApprovedAndResumed() {
    new Import(rig.api, "held").approve().endsWith("1 completed");
    Import paused = new Import(rig.api, "paused");
    rig.api.post(paused.path() + "/resume", "").ok();
    paused.endsWith("1 completed");

    assertThat(Stream.of("SKU-2", "SKU-3").map(sku -> shop.value(sku, "price")))
        .containsExactly("12", "13");
  }

  @Test
  void anUploadIsListedAndImported() {
    String name = dump.at("/sources/0/filename").asText();
    assertThat(rig.api.get("/V1/import/sources").text())
        .contains(dump.at("/sources/0/uuid").asText());

    rig.send(new byte[1], "'source':{'sourceType':'local_file','sourceDefinition':'" + name + "'}")
        .endsWith("1 completed");

    assertThat(shop.value("SKU-6", "price")).isEqualTo("26");
  }

  @Test
  void aFolderFeedKnowsItsLastFileAndTheProductsThatItBrought() throws IOException {
    FeedApi feed = rig.feed("catalogue");
    assertThat(feed.files()).containsExactly("archived a.csv");
    rig.put("incoming/same.csv", "sku,price\nSKU-4,14\nSKU-5,15\nSKU-6,16\n", 5);
    assertThat(feed.run()).isEmpty();

    rig.put("incoming/shorter.csv", "sku,price\nSKU-4,24\nSKU-5,25\n", 5);
    feed.run();

    assertThat(feed.settled()).hasSize(2);
    assertThat(Stream.of("SKU-5", "SKU-6").map(sku -> shop.value(sku, "status")))
        .containsExactly("1", "2");
  }

  @Test
  void anApiFeedGoesOnFromItsWatermark() {
    List<String> queries = new CopyOnWriteArrayList<>();
    supplier.on(
        "/stock",
        exchange -> {
          queries.add(exchange.getRequestURI().getQuery());
          FileServer.answer(exchange, 200, "{\"items\":[],\"next\":null}".getBytes(UTF_8));
        });
    assertThat(rig.feed("stock").state().path("last_good_run").isTextual()).isTrue();

    rig.feed("stock").run();

    assertThat(queries).containsExactly("since=2026-03-02T10:00:00Z");
  }
}
