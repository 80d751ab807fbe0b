package dev.sluice.launcher.node;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxOptions;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MigrationTest {

  @Test
  void aLedgerOfTheFirstVersionOpensWholeAndItsCheckGoesOn(@TempDir Path folder) {
    String url = Databases.atVersion("1");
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
}
