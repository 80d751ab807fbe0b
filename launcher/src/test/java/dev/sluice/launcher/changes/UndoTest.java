package dev.sluice.launcher.changes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Sluice;
import dev.sluice.launcher.rig.StoreState;
import dev.sluice.shared.bus.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UndoTest extends RigTest {
  @Test
  void whatHasChangedSinceIsLeftAloneAndReported() {
    rig.create("MV-1", "MV-2", "MV-3");
    Import run = rig.run("sku,price,qty\nMV-1,20,8\nMV-2,20,\nMV-3,20,\n").endsWith("3 completed");
    rig.run("sku,price,qty\nMV-1,,6\nMV-2,25,\n").endsWith("2 completed");
    rig.run("sku\nMV-3\n", "'importBehaviour':'delete'").endsWith("1 completed");
    Import undo = run.undo("{}").endsWith("1 completed, 1 skipped, 1 failed");
    assertThat(undo.row(2).path("result_message").asText())
        .contains("qty was left alone", "\"8\"", "\"6\"");
    assertThat(undo.failure(4)).contains("not a product in the store");
    assertThat(undo.status().path("undoes").asText()).isEqualTo(run.uuid());
    assertThat(List.of(shop.value("MV-1", "price"), shop.value("MV-2", "price")))
        .containsExactly("10", "25");
    assertThat(shop.levels("MV-1")).containsExactly("default 6 in");
  }

  @Test
  void aStoreViewFollowsTheDefaultAgain() {
    rig.create("VW-1");
    rig.run("sku,store_view_code,name\nVW-1,,New\nVW-1,de,Neu\n")
        .endsWith("2 completed")
        .undo("{}")
        .endsWith("1 completed");
    rig.run("sku,name\nVW-1,Later\n").endsWith("1 completed");
    assertThat(shop.value("de", "VW-1", "name")).isEqualTo("Later");
  }

  @Test
  void anImageThatWasReplacedUnderItsNameComesBackWithItsBytes() {
    rig.run(Rig.NEW + ",base_image\nPIC-1,Pic,1,pic.jpg\n", images()).endsWith("1 completed");
    Map<String, String> first = StoreState.of(shop, "PIC-");
    files.put("/pic.jpg", FileServer.jpeg("/other"));
    shop.faults().failNext("GET", "/media/", 2, 502);
    rig.run("sku,base_image\nPIC-1,pic.jpg\n", images())
        .endsWith("1 completed")
        .undo("{}")
        .endsWith("1 completed");
    assertThat(StoreState.of(shop, "PIC-")).isEqualTo(first);
  }

  @Test
  void aDeletedProductComesBackAndItsLossesAreToldFirst() {
    rig.run(
            Rig.NEW + ",downloadable_links\nDL-1,Book,3,\"title=Text,type=file,file=book.jpg\"\n",
            images())
        .endsWith("1 completed");
    Map<String, String> first = StoreState.of(shop, "DL-");
    Import run = rig.run("sku\nDL-1\n", "'importBehaviour':'delete'").endsWith("1 completed");
    assertThat(rig.api.get(run.path() + "/undo").ok().path("warnings").toString())
        .contains("new ids", "reviews");
    Import undo = run.undo("{}").endsWith("1 completed");
    assertThat(StoreState.of(shop, "DL-")).isEqualTo(first);
    undo.undo("{}").endsWith("1 completed");
    assertThat(shop.has("DL-1")).isFalse();
    rig.run(Rig.NEW + ",custom_options\nDL-1,Book,3,\"name=Note,type=field\"\n")
        .endsWith("1 completed");
  }

  @Test
  void linksAmongDeletedProductsComeBackFromAnyBatchAndOneToAProductThatIsGoneIsLeftOut() {
    shop.faults().module(true);
    rig.create("GONE-1");
    rig.run(
            IntStream.range(0, 120)
                .mapToObj(
                    i ->
                        "LK-"
                            + i
                            + ",Lk "
                            + i
                            + ",1,"
                            + (i % 60 == 59 ? "LK-0" : "")
                            + ","
                            + (i == 1 ? "GONE-1" : "")
                            + "\n")
                .collect(joining("", Rig.NEW + ",related_skus,upsell_skus\n", "")))
        .endsWith("120 completed");
    Import run =
        rig.run(
                IntStream.range(0, 120)
                    .mapToObj(i -> "LK-" + i + "\n")
                    .collect(joining("", "sku\n", "")),
                "'importBehaviour':'delete'")
            .endsWith("120 completed");
    assertThat(run.changes(2)).containsExactly("sku: LK-0 -> (none)");
    rig.run("sku\nGONE-1\n", "'importBehaviour':'delete'").endsWith("1 completed");
    assertThat(run.undo("{}").endsWith("120 completed").warnings())
        .contains("upsell_skus have been deleted since");
    shop.faults().module(false);
    assertThat(shop.product("LK-119").findValuesAsText("linked_product_sku"))
        .containsExactly("LK-0");
  }

  @Test
  void aCorrectedRowThatCameAfterALaterOneIsUndoneToTheFirstValue() {
    rig.create("OD-1");
    Import run =
        rig.run("sku,qty,is_in_stock\nOD-1,many,\nOD-1,,0\n").endsWith("1 completed, 1 failed");
    rig.api
        .send(
            "PUT",
            "/V1/import/operation-id/" + run.row(2).path("uuid").asText(),
            Wire.object().put("serialized_data", "{\"qty\":\"9\"}"))
        .ok();
    run.endsWith("2 completed").undo("{}").endsWith("1 completed");
    assertThat(shop.levels("OD-1")).containsExactly("default 5 in");
  }

  @Test
  void aRefusedRowLeavesNothingToUndoAndAnAlteredValueIsPutBack() {
    shop.faults().module(false);
    rig.create("HF-1");
    shop.faults().failSaves("HF-2", 100, "No thank you.");
    Import run =
        rig.run(Rig.NEW + "\nHF-1,Smile \ud83d\ude00,7\nHF-2,Two,2\n").endsWith("2 failed");
    shop.faults().failSaves("HF-2", 0, "");
    rig.create("HF-2");
    run.undo("{}").endsWith("1 completed");
    assertThat(List.of(shop.value("HF-1", "name"), shop.value("HF-1", "price")))
        .containsExactly("Item HF-1", "10");
    assertThat(shop.has("HF-2")).isTrue();
  }

  @Test
  void aCancelledImportIsUndoneAsFarAsItCame() {
    shop.store().clearCalls();
    shop.faults().latencyMs(100);
    Import run =
        rig.run(
            IntStream.range(0, 300)
                .mapToObj(i -> "CX-" + i + ",Cx " + i + ",10\n")
                .collect(joining("", Rig.NEW + "\n", "")),
            "'channel':'rest'");
    run.until(status -> !shop.writes().isEmpty());
    assertThat(rig.api.post(run.path() + "/undo", "").status()).isEqualTo(409);
    rig.api.post(run.path() + "/cancel?wait=100", "").ok();
    shop.faults().latencyMs(0);
    run.undo("{}").endsWith(run.status().at("/counts/completed") + " completed");
    assertThat(shop.search("/products", "sku", "CX-%")).isEmpty();
  }

  @Test
  void categoriesAndCustomersGetTheirValuesBack() {
    String category = "'importType':'category'";
    rig.run("path,description\nDefault Category/Undone,Old\n", category).endsWith("1 completed");
    rig.run("path,description\nDefault Category/Undone,New\n", category)
        .endsWith("1 completed")
        .undo("{}")
        .endsWith("1 completed");
    rig.run("path,description\nDefault Category/Undone,Old\n", category).endsWith("1 unchanged");
    shop.faults().module(true);
    String customer = "'importType':'customer'";
    Import created =
        rig.run("email,firstname,lastname\nundo@example.com,Test,Old\n", customer)
            .endsWith("1 completed");
    shop.faults().module(false);
    rig.run("email,lastname\nundo@example.com,New\n", customer)
        .endsWith("1 completed")
        .undo("{}")
        .endsWith("1 completed");
    assertThat(created.undo("{}").endsWith("1 skipped").warnings()).contains("stays");
    assertThat(shop.search("/customers/search", "email", "undo@%").get(0).path("lastname").asText())
        .isEqualTo("Old");
  }

  @Test
  void theCommandLinePreviewsApprovesTracesAndUndoes(@TempDir Path folder) throws IOException {
    rig.create("CLI-1");
    Map<String, String> remote = Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret");
    Files.writeString(folder.resolve("p.csv"), Rig.NEW + "\nCLI-1,,25\nCLI-2,Cli two,2\n");
    assertThat(new Sluice(folder, remote, "import", "p.csv", "--preview").exits(0).out())
        .contains(
            "~ CLI-1 (line 2)",
            "price: 10 -> 25",
            "+ CLI-2",
            "create 1, update 1",
            "+150.0%",
            "Nothing was written");
    assertThat(
            new Sluice(folder, remote, "import", "p.csv", "--guard", "maxPriceChangePercent=10")
                .exits(1)
                .out())
        .contains("Guard: maxPriceChangePercent is 10", "sluice approve");
    new Sluice(folder, remote, "approve", "last").exits(0);
    assertThat(new Sluice(folder, remote, "undo", "last").exits(0).err()).contains("are deleted");
    assertThat(new Sluice(folder, remote, "history", "cli-1").exits(0).out())
        .containsSubsequence(
            "by default", "price: 25 -> 10", "price: 10 -> 25", "sku: (none) -> CLI-1");
    assertThat(shop.has("CLI-2")).isFalse();
  }
}
