package dev.sluice.launcher.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxOptions;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {
  private static String ledger(String version) {
    String url = Databases.fresh();
    URI address = URI.create(url);
    org.flywaydb.core.Flyway.configure()
        .dataSource(
            "jdbc:postgresql://127.0.0.1:" + address.getPort() + address.getPath(),
            "postgres",
            StringUtils.substringAfter(address.getUserInfo(), ":"))
        .locations("classpath:ledger")
        .table("sluice_migrations")
        .target(version)
        .load()
        .migrate();
    return url;
  }

  @Test
  void aLedgerOfTheFirstVersionOpensWholeAndItsCheckGoesOn(@TempDir Path folder) {
    String url = ledger("1");
    String request =
        Http.json(
                "{'source':{'type':'http','definition':'x','headers':{}},'format':{},'mapping':[],'rules':[],'options':{'type':'product','behaviour':'ADD','store':'default','stopOnError':true,'channel':'AUTO'}}")
            .toString();
    Databases.run(
        url,
        "insert into imports (uuid, request, request_hash, user_id, entity_type, store, disk, priority, phase, staged, header, total, completed, lease_until, finished_at) values ('done', '"
            + request
            + "', '', 'u', 'product', 'default', '', 0, 'finished', true, '[\"sku\"]', 1, 1, now(), now()), ('open', '"
            + request
            + "', '', 'u', 'product', 'default', '', 0, 'applying', true, '[\"sku\"]', 1, 0, now(), null)",
        "insert into import_rows (id, import_id, line, status, pass, key, unit, cells, item, changes) values ((1::bigint << 32) + 1, 1, 2, 2, 0, 'SKU-1', 'sku-1', '[\"SKU-1\"]', '{}', '[{\"field\":\"price\",\"from\":\"9\",\"to\":\"10\"}]'), ((2::bigint << 32) + 1, 2, 2, 0, -1, 'SKU-1', 'sku-1', '[\"SKU-1\"]', '{\"sku\":\"SKU-1\",\"values\":{\"price\":\"11\"}}', null)");
    try (Rig rig =
        new Rig(
            folder,
            new Shop(SandboxOptions.defaults().products(1)),
            "",
            Map.of("SLUICE_DATABASE_URL", url))) {
      Import done = new Import(rig.api, "done").endsWith("1 completed");
      assertThat(done.changes(2)).containsExactly("price: 9 -> 10");
      assertThat(rig.api.post(done.path() + "/undo", "").status()).isEqualTo(409);
      assertThat(new Import(rig.api, "open").endsWith("1 completed").changes(2))
          .containsExactly("price: 10 -> 11");
    }
  }

  /** The rows are as the release with that ledger wrote them. */
  @Test
  void inALedgerOfTheThirdVersionImportsAreApprovedResumedAndUndone(@TempDir Path folder)
      throws IOException {
    String url = ledger("3");
    Shop shop = new Shop(SandboxOptions.defaults().products(3));
    shop.faults().module(true);
    String rows =
        Files.readString(Path.of("src/test/resources/ledger-v3.json"))
            .replace("STORE", shop.environment().get("SLUICE_STORE_URL"));
    for (String table : List.of("imports", "import_rows", "staged_batches")) {
      Databases.run(
          url,
          "insert into %1$s overriding system value select * from json_populate_recordset(null::%1$s, $$%2$s$$::json -> '%1$s')"
              .formatted(table, rows));
    }
    Databases.run(
        url,
        "update imports set created_at = now(), lease_until = now(), finished_at = case when finished_at is not null then now() end",
        "select setval(pg_get_serial_sequence('imports', 'id'), 3)");
    try (Rig rig = new Rig(folder, shop, "", Map.of("SLUICE_DATABASE_URL", url))) {
      // The store, as the finished import left it.
      rig.run("sku,name,price,related_skus\nSKU-1,Renamed,11,SKU-2\n").endsWith("1 completed");
      new Import(rig.api, "done").undo("{}").endsWith("1 completed");
      new Import(rig.api, "held").approve().endsWith("1 completed");
      Import paused = new Import(rig.api, "paused");
      rig.api.post(paused.path() + "/resume", "").ok();
      paused.endsWith("1 completed");
      assertThat(Stream.of("SKU-1", "SKU-2", "SKU-3").map(sku -> shop.value(sku, "price")))
          .containsExactly("10", "12", "13");
      assertThat(shop.product("SKU-1").path("product_links")).isEmpty();
    }
  }
}
