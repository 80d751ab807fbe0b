package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import org.junit.jupiter.api.Test;

/** A file of failed rows that is mended and imported. */
class ReturnedRowsTest extends RigTest {
  private static final String MARKUP =
      "'import':{'mapping':[{'sourcePath':'ek','targetPath':'price'}]},'convertingRules':[{'identifier':'arithmetic','applyTo':['price'],'parameters':{'multiply':2}}]";

  private String mended(String sku) {
    Import first =
        rig.send(
                ("sku,name,ek,color\n" + sku + ",Item " + sku + ",10,Rde\n").getBytes(UTF_8),
                MARKUP)
            .endsWith("1 failed");
    return rig.api.get(first.path() + "/failed.csv").text().replaceFirst("Rde", "Red");
  }

  @Test
  void itFindsItsMappingAndRulesAgain() {
    assertThat(rig.run(mended("AGAIN-1")).endsWith("1 completed").warnings())
        .contains("its mapping and rules");
    assertThat(shop.value("AGAIN-1", "price")).isEqualTo("20");
  }

  @Test
  void rulesThatAreGivenAgainApplyOnce() {
    rig.send(mended("AGAIN-2").getBytes(UTF_8), MARKUP).endsWith("1 completed");
    assertThat(shop.value("AGAIN-2", "price")).isEqualTo("20");
  }

  @Test
  void rulesApplyOnceToRowsThatFailTwice() {
    Import second = rig.run(mended("AGAIN-3").replaceFirst("Red", "Rde")).endsWith("1 failed");
    rig.run(rig.api.get(second.path() + "/failed.csv").text().replaceFirst("Rde", "Red"))
        .endsWith("1 completed");
    assertThat(shop.value("AGAIN-3", "price")).isEqualTo("20");
  }

  @Test
  void aMappingWithoutTheRulesIsRefused() {
    assertThat(
            rig.run(mended("AGAIN-4"), "'mapping':[{'sourcePath':'ek','targetPath':'price'}]")
                .stopped())
        .contains("had rules", "sluice import FILE");
    assertThat(shop.has("AGAIN-4")).isFalse();
  }

  @Test
  void rowsOfAnImportThatTheLedgerLacksAreRefused() {
    assertThat(
            rig.run("sku,name,price,_line,_error,_import\nAGAIN-5,Again,10,77,Gone,elsewhere\n")
                .stopped())
        .contains("elsewhere", "--request");
  }

  @Test
  void rowsOfTwoImportsInOneFileAreRefused() {
    assertThat(rig.run(mended("AGAIN-7") + mended("AGAIN-8").split("\n", 2)[1]).stopped())
        .contains("Line 3", "another import");
  }

  @Test
  void anUpdatesRowsCreateNothing() {
    Import first =
        rig.run("sku,name,price\nAGAIN-6,Again six,ten\n", "'importBehaviour':'update'")
            .endsWith("1 failed");
    rig.run(rig.api.get(first.path() + "/failed.csv").text().replaceFirst("ten", "10"))
        .endsWith("1 skipped");
  }
}
