package dev.sluice.launcher.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.gateway.ledger.Backups;
import dev.sluice.gateway.ledger.DatabaseUrl;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.sandbox.Hold;
import dev.sluice.sandbox.SandboxOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackupTest {
  private static final String FEED =
      "feeds: {prices: {source: {sourceType: folder, sourceDefinition: incoming}, import: {importType: product, importBehaviour: update}}}";

  @TempDir Path folder;

  private static Backups of(String url) {
    return new Backups(new DatabaseUrl(url, Map.of()));
  }

  private static byte[] backup(String url) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    of(url).write(bytes);
    return bytes.toByteArray();
  }

  private static Backups.Restored restore(String url, byte[] backup) throws IOException {
    return of(url).restore(new ByteArrayInputStream(backup));
  }

  private Rig rig(String name, Shop shop, String url) throws IOException {
    return new Rig(
        Files.createDirectory(folder.resolve(name)),
        shop,
        FEED,
        Map.of("SLUICE_DATABASE_URL", url));
  }

  @Test
  void aBackupBesideRunningImportsIsRestoredAndWritesNothingUnasked() throws Exception {
    String first = Databases.fresh();
    String second = Databases.fresh();
    Shop shop = new Shop(SandboxOptions.defaults().products(5));
    try (Rig rig = rig("first", shop, first)) {
      rig.run("sku,price\nSKU-1,11\n", "'uuid':'done'").endsWith("1 completed");
      rig.run("sku,price\nSKU-2,12\n", "'uuid':'held','mode':'approval'").awaitingApproval();
      rig.put("incoming/a.csv", "sku,price\nSKU-5,15\n", 5);
      rig.feed("prices").runs("1 completed");
      String upload =
          rig.api
              .post("/V1/import/source", "sku,price\nSKU-5,55\n".getBytes(UTF_8))
              .ok()
              .path("filename")
              .asText();
      rig.run("sku,base_image\nSKU-2,late.jpg\n", "'uuid':'pictured'").endsWith("1 failed");
      Hold write = shop.faults().holdNext("POST", "products");
      Import writing = rig.run("sku,name\nSKU-3,Older\n", "'uuid':'writing','channel':'rest'");
      write.arrived().get(Import.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      Hold read = shop.faults().holdNext("POST", "base-prices-information");
      Import reading = rig.run("sku,price\nSKU-4,14\n", "'uuid':'reading'");
      read.arrived().get(Import.PATIENCE.toSeconds(), TimeUnit.SECONDS);

      byte[] backup = backup(first);

      write.release();
      read.release();
      writing.endsWith("1 completed");
      reading.endsWith("1 completed");
      rig.run("sku,price,name\nSKU-3,33,Newer\nSKU-4,44,\n").endsWith("2 completed");
      Backups.Restored restored = restore(second, backup);
      assertThat(restored.stopped()).containsExactly("writing");
      assertThat(restored.paused()).containsExactly("reading");

      try (Rig again = rig("second", shop, second)) {
        assertThat(new Import(again.api, "writing").stopped()).contains("backup");
        new Import(again.api, "reading")
            .until(status -> status.path("phase").asText().equals("paused"));
        new Import(again.api, "held").approve().endsWith("1 completed");
        new Import(again.api, "done").undo("{}").endsWith("1 completed");
        again
            .send(
                new byte[1],
                "'source':{'sourceType':'local_file','sourceDefinition':'" + upload + "'}")
            .endsWith("1 completed");
        Files.write(
            Files.createDirectories(again.importDir.resolve("images")).resolve("late.jpg"),
            FileServer.jpeg("late"));
        again.api.post("/V1/import/pictured/retry", "").ok();
        new Import(again.api, "pictured").endsWith("1 completed");
        // The store no longer has what the feed last brought.
        again.put("incoming/b.csv", "sku,price\nSKU-5,15\n", 5);
        again.feed("prices").runs("1 completed");

        assertThat(IntStream.rangeClosed(1, 5).mapToObj(i -> shop.value("SKU-" + i, "price")))
            .containsExactly("10", "12", "33", "44", "15");
        assertThat(shop.value("SKU-3", "name")).isEqualTo("Newer");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "3", "latest"})
  void aLedgerKeepsItsVersionAndEveryTableButThoseOfOthers(String version) throws IOException {
    String source = Databases.atVersion(version);
    String tables =
        "select string_agg(tablename, ' ' order by tablename) from pg_tables where schemaname = 'public' and tablename <> 'sluice_migrations'";
    String own = Databases.run(source, tables);
    Databases.run(
        source,
        "create table theirs (id int)",
        "insert into marks values ('a', E'tab\\t line\\n \\\\ ü😀', '')");
    String target = Databases.atVersion("latest");
    byte[] backup = backup(source);

    restore(target, backup);

    List<String> entries = new ArrayList<>();
    try (java.util.zip.ZipInputStream zip =
        new java.util.zip.ZipInputStream(new ByteArrayInputStream(backup))) {
      for (java.util.zip.ZipEntry entry = zip.getNextEntry();
          entry != null;
          entry = zip.getNextEntry()) {
        entries.add(entry.getName());
      }
    }
    assertThat(entries.stream().skip(1)).containsExactlyInAnyOrder(own.split(" "));
    assertThat(Databases.run(target, tables)).isEqualTo(own);
    assertThat(Databases.run(target, "select unit from marks")).isEqualTo("tab\t line\n \\ ü😀");
  }

  @Test
  void aDamagedFileRestoresNothingAndALedgerInUseIsNotOverwritten() throws IOException {
    String source = Databases.atVersion("latest");
    Databases.run(
        source, "insert into marks select 'a', i, md5(i::text) from generate_series(1, 2000) i");
    byte[] backup = backup(source);
    byte[] flipped = backup.clone();
    flipped[backup.length / 2] ^= 1;
    String target = Databases.fresh();

    for (byte[] bad :
        List.of(
            new byte[0],
            "sku,price\n".getBytes(UTF_8),
            Arrays.copyOf(backup, backup.length / 2),
            flipped)) {
      assertThatThrownBy(() -> restore(target, bad)).isInstanceOf(IOException.class);
    }
    assertThat(Databases.run(target, "select count(*) from marks")).isEqualTo("0");
    restore(target, backup);

    assertThatThrownBy(() -> restore(target, backup)).hasMessageContaining("is not empty");
    assertThat(Databases.run(target, "select count(*) from marks")).isEqualTo("2000");
    assertThatThrownBy(() -> backup(Databases.fresh())).hasMessageContaining("holds no ledger");
    Databases.run(
        source,
        "insert into sluice_migrations values (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'postgres', now(), 0, true)");
    assertThatThrownBy(() -> backup(source)).hasMessageContaining("version 999");
  }

  @Test
  void theCommandsWorkOnTheEmbeddedPostgres() throws IOException {
    Map<String, String> restored = Map.of("SLUICE_DATA_DIR", "restored");
    assertThat(new Sluice(folder, Map.of(), "backup", "a.zip").exits(2).err())
        .contains("There is no ledger in");
    Files.writeString(folder.resolve("a.csv"), "sku,name,price\nKEPT-1,Kept,1\n");
    new Sluice(folder, Map.of(), "import", "a.csv").exits(0);

    assertThat(new Sluice(folder, Map.of(), "backup", "a.zip").exits(0).out())
        .contains("Imports in it: 1.");
    assertThat(Files.getPosixFilePermissions(folder.resolve("a.zip"))).hasSize(2);
    new Sluice(folder, restored, "restore", "a.zip").exits(0);

    assertThat(new Sluice(folder, restored, "rows", "last").exits(0).out()).contains("KEPT-1");
  }
}
