package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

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
    assertThat(shop.writes())
        .filteredOn(call -> !call.endsWith("/read"))
        .containsExactly("POST /rest/all" + WRITE);
    assertThat(shop.levels("MANY-2")).containsExactly("default 3 in");
    assertThat(ways(rig.run(file).endsWith("2 unchanged"))).isEmpty();
    assertThat(ways(rig.run("sku,price\nMANY-1,4\n").endsWith("1 completed")))
        .containsExactly("lists");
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
  void theModuleTakesThePlainPricesTiersAndQuantitiesAndLeavesTheRest() {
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
}
