package dev.sluice.launcher.suppliers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Sluice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SheetsAsTheyComeTest extends SupplierTest {
  private static String lookup(String source, String more) {
    return "'convertingRules':[{'identifier':'lookup','applyTo':['color'],'parameters':{'source':'"
        + source
        + "'"
        + more
        + "}}]";
  }

  @Test
  void failedRowsOfAFileWithNoHeaderKeepTheirFilledCellsAndImportAgain() {
    String request =
        "'format':{'header':false},'convertingRules':[{'identifier':'fill_down','applyTo':['categories']}],'import':{'mapping':["
            + "{'sourcePath':'A','targetPath':'categories'},{'sourcePath':'B','targetPath':'sku'},{'sourcePath':'B','targetPath':'name'},{'sourcePath':'C','targetPath':'price'}]}";
    Import run =
        rig.send(
                "Default Category/Taps;NH-1;0,40\n;NH-2;dear\nDefault Category/Hoses;NH-3;2\n;NH-4;dear\n"
                    .getBytes(UTF_8),
                request)
            .endsWith("2 completed, 2 failed");
    String failed = rig.api.get(run.path() + "/failed.csv").text().replace(",dear,", ",3,");
    rig.run(failed).endsWith("2 completed");
    rig.send(failed.getBytes(UTF_8), request).endsWith("2 unchanged");
    assertThat(values("NH-1", "price") + shop.categories("NH-2") + shop.categories("NH-4"))
        .isEqualTo("price=0.4[Taps][Hoses]");
  }

  @Test
  void aLookupListsWhatItsTableLacksAndARetrySeesWhatWasAdded() throws IOException {
    rig.put("colours.csv", "Schwarz;Black\n", 1);
    Import run =
        rig.send(
                "sku,name,price,color\nLU-1,A,1,schwarz\nLU-2,B,1,Rot\nLU-3,C,1,Rot\nLU-4,D,1,Lila\n"
                    .getBytes(UTF_8),
                lookup("colours.csv", ""))
            .endsWith("1 completed, 3 failed");
    assertThat(run.failure(3)).contains("\"Rot\" is not in the table \"colours.csv\"");
    assertThat(run.warnings()).contains("lacks", "Rot", "Lila");
    assertThat(
            rig.api
                .get(run.path() + "/unplaced")
                .ok()
                .path("items")
                .valueStream()
                .map(one -> one.path("value").asText() + " " + one.path("rows")))
        .containsExactly("Rot 2", "Lila 1");
    rig.put("colours.csv", "Schwarz;Black\nRot;Red\n", 1);
    rig.api.post(run.path() + "/retry", "").ok();
    run.endsWith("3 completed, 1 failed");
    assertThat(shop.label("LU-2", "color")).isEqualTo("Red");
  }

  @Test
  void aStoredSourceServesAsATableByItsUuid() {
    String uuid =
        rig.api
            .post("/V1/import/source", "note,ours,theirs\n,Blue,Blau\n".getBytes(UTF_8))
            .ok()
            .path("uuid")
            .asText();
    rig.send(
            "sku,name,price,color\nLU-5,E,1,Blau\nLU-6,F,1,Red\n".getBytes(UTF_8),
            lookup(uuid, ",'from':'theirs','to':'ours','otherwise':'keep'"))
        .endsWith("2 completed");
    assertThat(shop.label("LU-5", "color") + shop.label("LU-6", "color")).isEqualTo("BlueRed");
    assertThat(refusal(lookup(uuid, ",'from':'a','to':'ours'"))).contains("no column");
    assertThat(refusal(lookup("none.csv", ""))).contains("none.csv");
    assertThat(
            refusal(
                "'convertingRules':[{'identifier':'fill_down','applyTo':['a'],'condition':{'operator':'empty'}}]"))
        .contains("condition");
    assertThat(refusal("'format':{'header':'maybe'}")).contains("header");
  }

  @Test
  void theGuidesCommandMakesConfigurablesWithAMarkup(@TempDir Path folder) {
    Path examples = Path.of("../examples").toAbsolutePath();
    Map<String, String> remote = Map.of("SLUICE_URL", rig.api.base(), "SLUICE_TOKEN", "secret");
    String[] command = {
      "import",
      examples + "/outfitter/price-list.xlsx",
      "--request",
      examples + "/outfitter/request.yml",
      "--images",
      examples + "/images"
    };
    assertThat(new Sluice(folder, remote, command).exits(0).out()).contains("8 completed");
    assertThat(family("AP-100")).isEqualTo("AP-100-RT-M,AP-100-SW-M,AP-100-SW-S by color,size");
    assertThat(values("AP-100-SW-S", "cost", "price", "weight") + shop.categories("AP-200"))
        .isEqualTo("cost=15.62 price=28.99 weight=0.8378[Aprons]");
    edit("KT-300", "'price':39");
    new Sluice(folder, remote, command).exits(0);
    assertThat(new Sluice(folder, remote, "kept").exits(0).out())
        .contains("KT-300  price: the store has \"39\", the file \"41.99\"");
    assertThat(new Sluice(folder, remote, "release", "KT-300").exits(0).out())
        .contains("Released: 1");
  }
}
