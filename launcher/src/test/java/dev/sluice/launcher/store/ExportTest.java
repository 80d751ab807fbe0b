package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExportTest extends RigTest {
  private Import example(String name, String type) throws IOException {
    return rig.run(
        Files.readString(Path.of("../examples", name)),
        "'importType':'" + type + "','imagesFileDir':'images'");
  }

  @Test
  void importingAnExportChangesNothing() throws IOException {
    org.apache.commons.io.FileUtils.copyDirectory(
        new File("../examples/images"), rig.importDir.resolve("images").toFile());
    for (Import run :
        List.of(
            example("products.csv", "product").ended(),
            example("product_types.csv", "product").ended(),
            example("advanced_pricing.csv", "advanced_pricing").ended(),
            rig.run(
                    "sku,name,price,special_price,description\nODD-1,\"=A, \"\"b\"\"\",1.2340,1.1,\"one\ntwo\"\n",
                    "")
                .ended())) {
      assertThat(run.status().path("errors")).isEmpty();
    }
    shop.store().clearCalls();
    for (String type : List.of("product", "stock", "advanced_pricing")) {
      String export = rig.api.get("/V1/stores/default/export?type=" + type).text();
      assertThat(export).contains("BOARD-OAK");
      for (String behaviour : List.of("add", "replace")) {
        Import again =
            rig.run(export, "'importType':'" + type + "','importBehaviour':'" + behaviour + "'")
                .ended();
        assertThat(again.rows("pageSize=1000"))
            .isNotEmpty()
            .allSatisfy(
                row ->
                    assertThat(row.path("status").asText()).as("%s", row).isEqualTo("unchanged"));
      }
    }
    assertThat(shop.writes()).isEmpty();
  }
}
