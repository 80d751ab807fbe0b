package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.sandbox.Hold;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EngineTest extends RigTest {
  private static final String WRITE = "/V1/sluice/products/write";

  @BeforeEach
  void installModule() {
    shop.faults().module(true);
    shop.store().clearCalls();
  }

  private static List<String> ways(Import run) {
    return run.status().path("ways").valueStream().map(JsonNode::asText).toList();
  }

  @Test
  void productsGoManyToACallAndAreUnchangedTheNextTime() {
    String file = Rig.NEW + ",qty\nMANY-1,Many one,1,2\nMANY-2,Many two,2,3\n";
    assertThat(ways(rig.run(file).endsWith("2 completed"))).containsExactly("engine");
    assertThat(shop.writes()).containsExactly("POST /rest/all" + WRITE);
    assertThat(shop.levels("MANY-2")).containsExactly("default 3 in");
    assertThat(ways(rig.run(file).endsWith("2 unchanged"))).isEmpty();
    assertThat(ways(rig.run("sku,price\nMANY-1,4\n").endsWith("1 completed")))
        .containsExactly("engine");
    assertThat(
            ways(rig.run("sku,name\nMANY-1,Other\n", "'channel':'rest'").endsWith("1 completed")))
        .containsExactly("rest");
  }

  @Test
  void theExamplesLandAsTheyDoWithNoModule() throws IOException {
    org.apache.commons.io.FileUtils.copyDirectory(
        new File("../examples/images"), rig.importDir.toFile());
    for (String name : List.of("products.csv", "product_types.csv")) {
      String file = Files.readString(Path.of("../examples", name));
      Import first = rig.run(file, "'channel':'engine'").ended();
      int rows = first.status().at("/counts/total").asInt();
      first.endsWith(rows + " completed");
      rig.run(file, "'channel':'rest'").endsWith(rows + " unchanged");
      rig.run(file, "'channel':'engine'").endsWith(rows + " unchanged");
    }
    assertThat(shop.images("KETTLE-1")).containsExactly("kettle.png image");
  }

  @Test
  void whatTheModuleDoesNotWriteGoesByASaveAndOnlyARefusedRowFails() {
    shop.faults().failSaves("PICK-2", 100, "No thank you.");
    Import run =
        rig.run(Rig.NEW + "\nPICK-1,Pick one,1\nPICK-2,Pick two,2\n")
            .endsWith("1 completed, 1 failed");
    assertThat(run.failure(3)).contains("No thank you.");
    shop.faults().failNext("POST", WRITE, 1, 500);
    assertThat(ways(rig.run("sku,name\nPICK-1,Renamed\n").endsWith("1 completed")))
        .containsExactly("engine");
    assertThat(shop.value("PICK-1", "name")).isEqualTo("Renamed");
  }

  @Test
  void theOlderModuleTakesThePlainPricesTiersAndQuantitiesAndLeavesTheRest() {
    shop.faults().moduleVersion(2);
    rig.create("LIST-1", "LIST-2");
    rig.run("sku,price\nLIST-1,4\n").endsWith("1 completed");
    rig.run("sku,tier_price_qty,tier_price\nLIST-1,5,3\n", "'importType':'advanced_pricing'")
        .endsWith("1 completed");
    assertThat(shop.writes()).allMatch(call -> call.contains("/sluice/lists/"));
    rig.run("sku,qty\nLIST-1,9\nLIST-2,0\n", "'importType':'stock'").endsWith("2 completed");
    assertThat(shop.writes()).containsOnlyOnce("POST /rest/all/V1/inventory/source-items");
    assertThat(
            List.of(
                shop.value("LIST-1", "price"),
                shop.tiers("LIST-1").get(0),
                shop.levels("LIST-1").get(0),
                shop.levels("LIST-2").get(0)))
        .containsExactly("4", "0/all groups/5: 3 fixed", "default 9 in", "default 0 out");
  }

  @Test
  void adobeCommercesRouteMakesNewThingsAndASaveMendsWhatItDropped() {
    shop.faults().module(false);
    shop.faults().commerce(true);
    try {
      assertThat(
              ways(
                  rig.run(Rig.NEW + ",qty\nAC-1,Ac one,1,2\n", "'channel':'engine'")
                      .endsWith("1 completed")))
          .containsExactly("engine");
      assertThat(shop.writes()).containsExactly("POST /rest/all/V1/import/csv");
      assertThat(
              ways(
                  rig.run(Rig.NEW + ",description\nAC-2,Ac two,1,Words\n").endsWith("1 completed")))
          .containsExactly("bulk", "engine");
      assertThat(shop.value("AC-2", "description")).isEqualTo("Words");
      rig.run(
              "email,firstname,lastname\ncommerce@example.com,Test,Buyer\n",
              "'importType':'customer'")
          .endsWith("1 completed");
      assertThat(shop.store().welcomeEmails()).isEmpty();
    } finally {
      shop.faults().commerce(false);
    }
  }

  @Test
  void aLostAnswerWritesNothingTwice() {
    shop.faults().loseAnswer("POST", WRITE, 1);
    assertThat(ways(rig.run(Rig.NEW + "\nLOST-1,Lost one,1\n").endsWith("1 completed")))
        .containsExactly("engine");
    assertThat(shop.writes()).filteredOn(call -> call.endsWith(WRITE)).hasSize(1);
  }

  @Test
  void newCustomersGetNoEmail() {
    String file =
        "email,firstname,lastname\nquiet@example.com,Test,Buyer\nhalf@example.com,Test,\n";
    assertThat(
            rig.run(file, "'importType':'customer','importBehaviour':'create'")
                .endsWith("1 completed, 1 failed")
                .failure(3))
        .contains("needs a lastname");
    assertThat(shop.search("/customers/search", "email", "quiet@%")).hasSize(1);
    assertThat(shop.store().welcomeEmails()).isEmpty();
  }

  @Test
  void askingForAModuleThatIsNotThereSaysHowToInstallIt() {
    shop.faults().module(false);
    assertThat(rig.run(Rig.NEW + "\nNONE-1,None,1\n", "'channel':'engine'").stopped())
        .contains("magento-module/");
    assertThat(shop.writes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      product; add; sku,store_view_code,name~@,de,Stuhl
      product; add; sku,store_view_code,product_online~@,de,0
      product; add; sku,special_price,visibility~@,4,Not Visible Individually
      product; add; sku,related_skus~@,@-B
      product; add; sku,name,product_type,associated_skus~@-G,Group @,grouped,@=2
      product; add; sku,name,product_type,bundle_values~@-K,Kit @,bundle,"name=Part,type=select,sku=@"
      product; add; sku,custom_options~@,"name=Note,type=field"
      product; replace; sku,qty~@,0
      product; delete; sku~@
      stock; add; sku,qty~@,0
      stock; delete; sku~@
      advanced_pricing; add; sku,tier_price_website,tier_price_qty,tier_price~@,base,5,3
      """)
  void eachKindOfChangeAndItsUndoGoThroughTheModuleAlone(
      String type, String behaviour, String file) {
    String sku = "KIND" + Integer.toUnsignedString((type + behaviour + file).hashCode());
    rig.create(sku, sku + "-B");
    Import run =
        rig.run(
                file.replace('~', '\n').replace("@", sku),
                "'importType':'" + type + "','importBehaviour':'" + behaviour + "'")
            .endsWith("1 completed");
    for (Import done : List.of(run, run.undo("{}").endsWith("1 completed"))) {
      assertThat(ways(done)).containsExactly("engine");
      assertThat(done.warnings()).doesNotContain("single saves");
    }
    assertThat(shop.writes()).isNotEmpty().allMatch(call -> call.contains("/V1/sluice/"));
  }

  @Test
  void aViewGetsItsOwnValueEvenWhereItInheritsTheSame() {
    rig.run("sku,name,price\nOWN-1,Chair one,1\n").endsWith("1 completed");
    String file = "sku,store_view_code,name\nOWN-1,de,Chair one\n";
    Import own = rig.run(file).endsWith("1 completed");
    rig.run(file).endsWith("1 unchanged");
    rig.run("sku,name\nOWN-1,Seat\n").endsWith("1 completed");
    assertThat(shop.value("de", "OWN-1", "name")).isEqualTo("Chair one");
    own.undo("{}").endsWith("1 completed");
    assertThat(shop.value("de", "OWN-1", "name")).isEqualTo("Seat");
  }

  @Test
  void aViewRowTranslatesCustomOptionsAndADeletesUndoBringsThemBack() {
    rig.run(
            Rig.NEW
                + ",custom_options\nOPT-1,Opt one,1,\"name=Wrap,type=radio,option_title=Red\"\n")
        .endsWith("1 completed");
    String file =
        "sku,store_view_code,custom_options\nOPT-1,de,\"name=Papier,type=radio,option_title=Rot\"\n";
    rig.run(file).endsWith("1 completed").undo("{}").endsWith("1 completed");
    rig.run(file).endsWith("1 completed");
    rig.run("sku\nOPT-1\n", "'importBehaviour':'delete'").undo("{}").endsWith("1 completed");
    rig.run(file).endsWith("1 unchanged");
    assertThat(shop.product("OPT-1").at("/options/0/title").asText()).isEqualTo("Wrap");
    assertThat(rig.api.get("/V1/stores/default/export?type=product").text())
        .contains("Papier", "Rot");
    assertThat(rig.run(file, "'channel':'rest'").endsWith("1 unchanged").warnings())
        .contains("custom_options were ignored", "module");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aBatchThatGoesOnAfterA504IsWaitedForAndMakesNoProductTwice(int version) {
    shop.faults().moduleVersion(version);
    Hold stall = shop.faults().stallNextWrite();
    Import run = rig.run(Rig.NEW + "\nSTALL-" + version + ",Stall " + version + ",1\n");
    await()
        .until(
            () ->
                shop.store().calls().stream()
                        .map(call -> call.path())
                        .dropWhile(call -> !call.endsWith(WRITE))
                        .filter(call -> call.contains("/sluice/products/"))
                        .count()
                    > 1);
    assertThat(run.status().at("/counts/completed").asInt()).isZero();
    stall.release();
    assertThat(ways(run.endsWith("1 completed"))).containsExactly("engine");
    assertThat(shop.writes()).allMatch(call -> call.contains("/V1/sluice/"));
  }

  @Test
  void singleSavesAreCountedOnceARowWithTheirCommonestReasonAndItsRemedy() {
    rig.create("SLOW-1", "SLOW-2", "SLOW-3", "SLOW-4");
    shop.faults().ownBackends("meta_title", "meta_keyword");
    try {
      Import run =
          rig.run(
                  "sku,meta_title,meta_keyword,name\nSLOW-1,A,,\nSLOW-2,B,,\nSLOW-3,,C,\nSLOW-4,,,Quick\n")
              .endsWith("4 completed");
      assertThat(run.warnings())
          .contains("3 rows went by single saves", "meta_title", "import those apart")
          .doesNotContain("meta_keyword");
      assertThat(ways(run)).contains("engine").hasSize(2);
      assertThat(ways(rig.run("sku,meta_title\nSLOW-1,D\n").endsWith("1 completed")))
          .hasSize(1)
          .doesNotContain("engine");
    } finally {
      shop.faults().ownBackends();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, auto, has no Sluice module", "2, auto, older version", "0, rest,"})
  void singleSavesNameTheModuleUnlessTheyWereAskedFor(int version, String channel, String reason) {
    String sku = "WHY-" + version + channel;
    rig.create(sku);
    shop.faults().moduleVersion(version);
    String warnings =
        rig.run("sku,store_view_code,name\n" + sku + ",de,Stuhl\n", "'channel':'" + channel + "'")
            .endsWith("1 completed")
            .warnings();
    if (reason == null) {
      assertThat(warnings).isEqualTo("[]");
    } else {
      assertThat(warnings).contains("1 row went by single saves", reason, "magento-module/");
    }
  }

  @Test
  void withStagedTablesTheImportSaysSoOnceAndTakesCommercesRoute() {
    shop.faults().commerce(true);
    shop.faults().stagedTables(true);
    try {
      Import run =
          rig.run(Rig.NEW + "\nSTAGED-1,Staged one,1\nSTAGED-2,Staged two,2\n")
              .endsWith("2 completed");
      assertThat(run.warnings()).containsOnlyOnce("cannot write its products");
      assertThat(shop.writes()).containsExactly("POST /rest/all/V1/import/csv");
    } finally {
      shop.faults().commerce(false);
      shop.faults().stagedTables(false);
    }
  }
}
