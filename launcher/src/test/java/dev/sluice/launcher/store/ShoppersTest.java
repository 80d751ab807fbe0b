package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Sluice;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Why shoppers do not see a product, and what an import leaves stale for them. */
class ShoppersTest extends RigTest {
  private Import created;

  @BeforeAll
  void createProducts() {
    rig.run(
            "path,is_active\nDefault Category/Open,1\nDefault Category/Shut,0\n",
            "'importType':'category'")
        .endsWith("2 completed");
    created =
        rig.run(
                """
        sku,name,price,product_type,product_online,qty,allow_backorders,visibility,categories,color,configurable_variations
        FINE,Fine,5,simple,1,3,,,Default Category/Open,,
        OFF,Off,5,simple,0,3,,,Default Category/Open,,
        GONE,Gone,5,simple,1,0,,1,Default Category/Open,Red,
        LATER,Later,5,simple,1,0,1,,Default Category/Open,,
        LOST,Lost,5,simple,1,3,,Catalog,Default Category/Shut,,
        EMPTY,Empty,,configurable,1,,,,Default Category/Open,,"sku=GONE,color=Red"
        """)
            .endsWith("6 completed");
  }

  private JsonNode explain(String sku, String website) {
    return rig.api
        .get("/V1/stores/default/explain?sku=" + sku)
        .ok()
        .path("websites")
        .valueStream()
        .filter(one -> one.path("website").asText().equals(website))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "fine, base, true, true, ''",
    "FINE, eu, false, false, not_on_website",
    "OFF, base, false, false, disabled",
    "GONE, base, false, false, no_stock not_visible",
    "LATER, base, true, true, ''",
    "LOST, base, false, true, no_active_category",
    "EMPTY, base, false, false, no_salable_variant"
  })
  void eachWebsiteGetsItsReasons(
      String sku, String website, boolean findable, boolean buyable, String causes) {
    for (boolean module : List.of(true, false)) {
      shop.faults().module(module);
      JsonNode answer = explain(sku, website);
      assertThat(String.join(" ", answer.findValuesAsText("cause"))).isEqualTo(causes);
      assertThat(List.of(answer.path("findable").asBoolean(), answer.path("buyable").asBoolean()))
          .containsExactly(findable, buyable);
    }
  }

  @Test
  void anImportCountsItsNewProductsThatCannotBeBought() {
    assertThat(created.status().path("hindered"))
        .isEqualTo(
            Http.json("{'disabled':1,'no_stock':1,'no_salable_variant':1,'no_active_category':1}"));
  }

  @Test
  void anIndexThatIsBehindIsNamedByExplainAndDoctor() {
    shop.faults().module(true);
    shop.faults().indexBacklog(12, 600);
    try {
      assertThat(explain("FINE", "base").at("/reasons/0").toString())
          .contains("index_behind", "cron does not run", "indexer:reindex");
      assertThat(rig.api.get("/V1/stores/default/doctor").text())
          .contains("Backlog", "600 minutes ago");
    } finally {
      shop.faults().indexBacklog(0, 0);
      shop.faults().module(false);
    }
  }

  @Test
  void theCommandTellsByItsExitStatusToo(@TempDir Path folder) {
    Map<String, String> remote = Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret");
    assertThat(new Sluice(folder, remote, "explain", "OFF").exits(1).out())
        .contains("base: shoppers can neither find nor buy it.", "It is disabled");
    assertThat(rig.api.get("/V1/stores/default/explain?sku=NONE").status()).isEqualTo(404);
  }

  @Test
  void onlyWithoutTheModuleAStatusSaysWhatIsStaleAndWhatToRun() {
    for (boolean module : List.of(true, false)) {
      shop.faults().module(module);
      String sku = "STALE-" + module;
      rig.run("sku,name,price,qty\n" + sku + "," + sku + ",5,0\n").endsWith("1 completed");
      String restocked =
          rig.run("sku,qty\n" + sku + ",4\n", "'importType':'stock'")
              .endsWith("1 completed")
              .warnings();
      String repriced = rig.run("sku,price\n" + sku + ",6\n").endsWith("1 completed").warnings();
      if (module) {
        assertThat(restocked + repriced).doesNotContain("reindex");
      } else {
        assertThat(restocked)
            .contains("came back in stock", "indexer:reindex cataloginventory_stock");
        assertThat(repriced).contains("old prices", "cache:clean");
      }
    }
  }
}
