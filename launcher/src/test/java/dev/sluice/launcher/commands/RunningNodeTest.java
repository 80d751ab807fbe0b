package dev.sluice.launcher.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.SandboxOptions;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands with no SLUICE_URL, beside a node on their data folder. */
class RunningNodeTest {
  /**
   * With this a command could start no node of its own, so one that succeeds has used the other.
   */
  private static final String NO_NODE = "feeds: {broken: {}}";

  @TempDir Path folder;

  private Sluice sluice(String yaml, Map<String, String> more, String... arguments)
      throws IOException {
    Map<String, String> environment = new HashMap<>(more);
    environment.put("SLUICE_DATA_DIR", folder.toString());
    environment.put(
        "SLUICE_CONFIG",
        Files.writeString(Files.createTempFile(folder, "settings", ".yml"), yaml).toString());
    return new Sluice(folder, environment, arguments);
  }

  @Test
  void thoseThatOnlyReadUseTheNodeIfItHasTheirLedger() throws IOException {
    try (Rig rig = new Rig(folder)) {
      Map<String, String> same = Map.of("SLUICE_DATABASE_URL", rig.databaseUrl);
      rig.run("sku,name,price\nREAD-1,Read,1\n", "'uuid':'seen'").endsWith("1 completed");

      assertThat(sluice(NO_NODE, Map.of(), "status", "last").exits(0).out())
          .contains("seen", "1 completed");
      for (String command :
          List.of(
              "list",
              "rows last",
              "watch last",
              "history READ-1",
              "unplaced last",
              "feeds",
              "kept")) {
        assertThat(sluice(NO_NODE, same, (command + " --json").split(" ")).exits(0).out())
            .startsWith("{");
      }

      assertThat(sluice(NO_NODE, same, "undo", "last").exits(2).err()).contains("broken");
      assertThat(
              sluice("", Map.of("SLUICE_DATABASE_URL", Databases.fresh()), "list").exits(0).out())
          .doesNotContain("seen");
      // The folder's own Postgres is from an earlier time.
      Files.createDirectory(folder.resolve("postgres"));
      assertThat(sluice("", Map.of(), "backup", "a.zip").exits(2).err())
          .contains("does not use the Postgres in that folder");
      Path note = folder.resolve("gateway.json");
      assertThat(Files.getPosixFilePermissions(note)).hasSize(2);
      String token = Wire.fromJson(Files.readString(note), JsonNode.class).path("token").asText();
      assertThat(new Http(rig.api.base(), token).post("/V1/import/seen/undo", "").status())
          .isEqualTo(403);
    }
    assertThat(folder.resolve("gateway.json")).doesNotExist();
  }

  @Test
  void whenTheNodeDiesTheyReadTheLedgerThemselves() throws IOException {
    try (Shop shop = new Shop(SandboxOptions.defaults().products(1))) {
      Map<String, String> environment = new HashMap<>(shop.environment());
      environment.putAll(
          Map.of(
              "SLUICE_DATABASE_URL",
              Databases.fresh(),
              "SLUICE_TOKEN",
              "secret",
              "SLUICE_CLUSTER_PORT",
              "" + Sluice.freePort()));
      try (Sluice node = sluice("", environment, "serve", "--port", "0")) {
        Http api = new Http(node.url(), "secret");
        Import.start(api, "sku,price\nSKU-1,11\nSKU-1,cheap\n", "'uuid':'first'").ended();
        node.says(
            "import=first The import has ended: status=fail phase=finished mode=apply store=default total=2 pending=0 processing=0 completed=1 unchanged=0 skipped=0 failed=1");
        shop.faults().down(true);
        Import.start(api, "sku,price\nSKU-1,12\n", "'uuid':'second'");
        try (Sluice watch = sluice("", environment, "watch", "last")) {
          await().atMost(Import.PATIENCE).until(() -> !watch.err().isEmpty());

          node.kill();

          watch.says("The node on this data folder has stopped");
          assertThat(folder.resolve("gateway.json")).exists();
          assertThat(sluice("", environment, "list").exits(0).out()).contains("first", "second");
          watch.kill();
        }
      }
    }
  }
}
