package dev.sluice.launcher.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  private static final String EXAMPLE =
      Path.of("../examples/products.csv").toAbsolutePath().toString();

  @TempDir Path folder;

  @Test
  void withNoSettingsItImportsTheExampleIntoTheSandboxAndStopsItsPostgres() {
    Sluice run = new Sluice(folder, Map.of(), "import", EXAMPLE).exits(0);
    assertThat(run.err()).contains("sandbox store", "applying");
    assertThat(run.out()).contains("(product) finished", "9 rows: 9 completed.");
    assertThat(run.out().strip().lines().toList())
        .last()
        .asString()
        .contains("sandbox", "changed no real store");
    assertThat(folder.resolve(".sluice/postgres/PG_VERSION")).hasContent("17");
    assertThat(folder.resolve(".sluice/postgres/postmaster.pid")).doesNotExist();
  }

  @Test
  void anImportOnTheSandboxIsListedSoLaterAndCannotBeUndone() throws IOException {
    try (Shop shop = new Shop()) {
      Map<String, String> ledger = Map.of("SLUICE_DATABASE_URL", Databases.fresh());
      String uuid =
          Wire.fromJson(
                  new Sluice(folder, ledger, "import", EXAMPLE, "--json").exits(0).out(),
                  JsonNode.class)
              .path("uuid")
              .asText();
      try (Rig later = new Rig(Files.createDirectory(folder.resolve("node")), shop, "", ledger)) {
        Import run = new Import(later.api, uuid);
        assertThat(run.status().path("store").asText()).isEqualTo("sandbox");
        Http.Answer undo = later.api.post(run.path() + "/undo", Http.json("{}"));
        assertThat(undo.status()).isEqualTo(409);
        assertThat(undo.text()).contains("sandbox");
      }
    }
  }

  @Test
  void onAGatewayItUploadsTheFileAndItsExitStatusTellsTheOutcome() throws IOException {
    try (Rig rig = new Rig(Files.createDirectory(folder.resolve("node")))) {
      Map<String, String> remote = Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret");
      Sluice whole =
          new Sluice(
                  folder,
                  remote,
                  "import",
                  EXAMPLE,
                  "--json",
                  "--images",
                  Path.of(EXAMPLE).resolveSibling("images").toString())
              .exits(0);
      assertThat(Wire.fromJson(whole.out(), JsonNode.class).at("/counts/completed").asInt())
          .isEqualTo(9);
      assertThat(rig.shop.images("KETTLE-1")).containsExactly("kettle.png image");
      Files.writeString(
          folder.resolve("stock.csv"), "sku,qty\nKETTLE-1,3\nNONE-1,1\nNONE-2,1\nBOARD-OAK,lots\n");
      assertThat(new Sluice(folder, remote, "import", "stock.csv").exits(1).out())
          .contains(
              "(stock)",
              "1 completed, 3 failed",
              "2 rows, such as Line 3, sku:",
              "1 row: Line 5, qty:");
      assertThat(
              new Sluice(folder, remote, "import", "stock.csv", "--type", "orders").exits(2).err())
          .contains("\"orders\" is not a known import_type");
      assertThat(
              new Sluice(folder, remote, "import", "stock.csv", "--type", "advanced_pricing")
                  .exits(2)
                  .out())
          .contains("no column \"tier_price_qty\"");
    }
  }

  @Test
  void aUsersMistakeGetsWordsAndNoStackTrace() throws IOException {
    String nowhere = "http://127.0.0.1:" + Sluice.freePort();
    assertThat(new Sluice(folder, Map.of(), "import", "none.csv").exits(2).err())
        .contains("none.csv");
    assertThat(new Sluice(folder, Map.of(), "imprt").exits(2).err()).contains("import");
    assertThat(
            new Sluice(
                    folder, Map.of("SLUICE_URL", nowhere, "SLUICE_TOKEN", "x"), "import", EXAMPLE)
                .exits(2)
                .err())
        .contains("No gateway answers");
    assertThat(
            new Sluice(
                    folder,
                    Map.of(
                        "SLUICE_STORE_URL",
                        nowhere,
                        "SLUICE_STORE_USER",
                        "a",
                        "SLUICE_STORE_PASSWORD",
                        "b"),
                    "import",
                    EXAMPLE)
                .exits(2)
                .err())
        .contains("cannot be reached");
    Files.writeString(folder.resolve("sluice.yml"), "http: {prot: 1}\n");
    assertThat(new Sluice(folder, Map.of(), "serve").exits(2).err()).contains("http.prot");
  }

  @Test
  void theSandboxCommandServesItsProducts() {
    int port = Sluice.freePort();
    try (Sluice sandbox =
        new Sluice(folder, Map.of(), "sandbox", "--port", "" + port, "--products", "3").ready()) {
      assertThat(sandbox.out()).contains("admin / sandbox");
      Files.writeString(folder.resolve("prices.csv"), "sku,price\nSKU-1,10\nSKU-3,11\n");
      Map<String, String> store =
          Map.of(
              "SLUICE_STORE_URL",
              "http://127.0.0.1:" + port,
              "SLUICE_STORE_USER",
              "admin",
              "SLUICE_STORE_PASSWORD",
              "sandbox",
              "SLUICE_DATABASE_URL",
              Databases.fresh());
      assertThat(new Sluice(folder, store, "import", "prices.csv").exits(0).out())
          .contains("1 completed, 1 unchanged");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
