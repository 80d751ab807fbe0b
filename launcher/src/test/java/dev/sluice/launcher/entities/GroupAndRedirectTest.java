package dev.sluice.launcher.entities;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupAndRedirectTest extends RigTest {
  private static final String GROUP = "'importType':'customer_group'";
  private static final String REDIRECT = "'importType':'url_rewrite'";
  private static final String PATHS = "request_path,store_view_code,target_path\n";

  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }

  private List<String> exported(String type, String start) {
    return rig.api
        .get("/V1/stores/default/export?type=" + type)
        .text()
        .lines()
        .filter(line -> line.startsWith(start))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"customer_groups.csv,customer_group,2", "url_rewrites.csv,url_rewrite,3"})
  void anExampleLandsOnceAndItsExportChangesNothing(String name, String type, int rows)
      throws IOException {
    String file = Files.readString(Path.of("../examples", name));
    rig.run(file, "'importType':'auto','mode':'preview'").endsWith(rows + " skipped");
    rig.run(file, "'importType':'auto'").endsWith(rows + " completed");
    shop.store().clearCalls();
    rig.run(file, "'importType':'auto'").endsWith(rows + " unchanged");
    List<String> export = exported(type, "");
    rig.run(String.join("\n", export), "'importType':'auto'")
        .endsWith(export.size() - 1 + " unchanged");
    assertThat(shop.writes()).isEmpty();
  }

  @Test
  void groupsAreMadeChangedDeletedAndPutBack() {
    shop.api()
        .post(
            "/taxClasses",
            Http.json("{'taxClass':{'class_name':'Exempt','class_type':'CUSTOMER'}}"))
        .ok();
    rig.run("code\nG old\nG gone\n", GROUP).endsWith("2 completed");
    Import run =
        rig.run(
                "code,tax_class\ng OLD,exempt\nG new,\nG bad,Taxable Goods\n"
                    + "G".repeat(33)
                    + ",\n",
                GROUP)
            .endsWith("2 completed, 2 failed");
    assertThat(run.failure(4)).contains("not a tax class of customers", "Exempt");
    assertThat(run.failure(5)).contains("the store keeps 32");
    Import deletion =
        rig.run("code\nG gone\n", GROUP + ",'importBehaviour':'delete'").endsWith("1 completed");
    assertThat(exported("customer_group", "G "))
        .containsExactly("G old,Exempt", "G new,Retail Customer");
    run.undo("{}").endsWith("2 completed");
    deletion.undo("{}").endsWith("1 completed");
    assertThat(exported("customer_group", "G "))
        .containsExactly("G old,Retail Customer", "G gone,Retail Customer");
  }

  @Test
  void tierPricesAndCustomersCreateTheGroupsThatTheyNameWhenAsked() {
    rig.create("TIERED");
    String tiers =
        "sku,tier_price_customer_group,tier_price_qty,tier_price\nTIERED,M Club,5,8\nTIERED,m club,9,7\nNONE,M Stray,5,8\n";
    String pricing = "'importType':'advanced_pricing'";
    String creating = ",'createMissingGroups':true";
    assertThat(rig.run(tiers, pricing).endsWith("3 failed").failure(2))
        .contains("createMissingGroups");
    assertThat(
            rig.run(tiers, pricing + creating + ",'mode':'preview'")
                .endsWith("2 skipped, 1 failed")
                .warnings())
        .contains("M Club");
    assertThat(exported("customer_group", "M ")).isEmpty();
    rig.run(tiers, pricing + creating).endsWith("2 completed, 1 failed");
    assertThat(shop.tiers("TIERED")).containsExactly("0/M Club/5: 8 fixed", "0/M Club/9: 7 fixed");

    String customers =
        "email,firstname,lastname,group_id\na@example.com,Test,One,M Trade\nb@example.com,Test,Two,77\n";
    rig.run(customers, "'importType':'customer','mode':'preview'" + creating)
        .endsWith("1 skipped, 1 failed");
    rig.run(customers, "'importType':'customer'" + creating).endsWith("1 completed, 1 failed");
    rig.run(customers, "'importType':'customer'" + creating).endsWith("1 unchanged, 1 failed");
    assertThat(exported("customer_group", "M "))
        .containsExactly("M Club,Retail Customer", "M Trade,Retail Customer");
    assertThat(
            rig.run("code\nM Trade\n", GROUP + ",'importBehaviour':'delete'")
                .endsWith("1 failed")
                .failure(2))
        .contains("has customers (1)");
  }

  @Test
  void aLoopOrATakenPathFailsItsRowAlone() {
    rig.create("LIVE");
    rig.run(PATHS + "l/old,default,l/older\n", REDIRECT).endsWith("1 completed");
    Import run =
        rig.run(
                PATHS
                    + """
        l/into,default,l/b
        l/a,default,l/b
        l/b,default,/L/A/
        l/self,default,%s/l/self?x=1
        l/older,default,l/old
        item-live.html,default,l/a
        Checkout/Cart,,l/a
        l/query?id=4,default,l/a
        l/b,de,l/a
        """
                        .formatted(shop.store().url()),
                REDIRECT)
            .endsWith("3 completed, 6 failed");
    assertThat(run.failure(4)).contains("loop: l/b > l/a > l/b");
    assertThat(run.failure(5)).contains("loop: l/self > l/self");
    assertThat(run.failure(6)).contains("loop: l/older > l/old > l/older");
    assertThat(run.failure(7)).contains("is taken in the store view default", "a product");
    assertThat(run.failure(8)).contains("a page of Magento itself");
    assertThat(run.failure(9)).contains("by the path alone");
    assertThat(run.warnings()).contains("no page of the store view default yet");
  }

  @Test
  void aFileCanTurnARedirectRoundAndAnUndoTurnsItBack() {
    rig.run(PATHS + "t/a,default,t/b\nt/gone,,t/b\n", REDIRECT).endsWith("2 completed");
    List<String> before = exported("url_rewrite", "t/");
    Import turn =
        rig.run(PATHS + "t/b,default,t/a\nt/a,default,t/c\n", REDIRECT).endsWith("2 completed");
    Import deletion =
        rig.run("request_path\nt/gone\n", REDIRECT + ",'importBehaviour':'delete'")
            .endsWith("1 completed");
    assertThat(exported("url_rewrite", "t/"))
        .containsExactly("t/a,default,t/c,301", "t/b,default,t/a,301");
    turn.undo("{}").endsWith("2 completed");
    deletion.undo("{}").endsWith("1 completed");
    assertThat(exported("url_rewrite", "t/")).hasSize(4).containsExactlyElementsOf(before);
  }

  @ParameterizedTest
  @CsvSource({"0,Install the module", "3,Replace it"})
  void redirectsNeedTheCurrentModule(int version, String remedy) {
    shop.faults().moduleVersion(version);
    assertThat(rig.run(PATHS + "a,,b\n", REDIRECT).stopped())
        .contains("no route for redirects", remedy);
  }
}
