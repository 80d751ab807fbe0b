package dev.sluice.launcher.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoreViewTest extends RigTest {
  @Test
  void aViewRowSetsOnlyItsOwnCellsWhereverItStands() {
    String file =
        "sku,store_view_code,product_websites,name,price,description\nSV-1,DE,,Stuhl,,\nSV-1,,\"base,eu\",Chair,10,Old\nSV-1,fr,,Chair,10,\n";
    rig.run(file).endsWith("3 completed");
    rig.run(file).endsWith("3 unchanged");
    rig.run("sku,name,description\nSV-1,Seat,New\n").endsWith("1 completed");
    assertThat(
            Stream.of("de", "fr", "default")
                .map(
                    view ->
                        shop.value(view, "SV-1", "name")
                            + " "
                            + shop.value(view, "SV-1", "description")))
        .containsExactly("Stuhl New", "Chair New", "Seat New");
    rig.run("sku,store_view_code,name\nSV-1,de,__EMPTY__VALUE__\n").endsWith("1 completed");
    assertThat(shop.value("de", "SV-1", "name")).isEqualTo("Seat");
  }

  @Test
  void aGlobalValueInAViewRowFailsAndDoesNotChangeEverywhere() {
    rig.create("SV-2");
    Import done =
        rig.run(
                "sku,store_view_code,price,name,product_online\nSV-2,default,99,,\nSV-2,xx,,A,\nSV-9,de,,A,\nSV-2,de,,,1\nSV-2,fr,,,0\n")
            .endsWith("1 completed, 4 failed");
    assertThat(done.failure(2)).contains("price", "global");
    assertThat(done.failure(3)).contains("xx", "store view");
    assertThat(done.failure(4)).contains("SV-9");
    assertThat(done.failure(6)).contains("line 5", "share");
    assertThat(shop.value("SV-2", "price")).isEqualTo("10");
  }

  @Test
  void aTranslationDoesNotStartAPlannedSaleAndTheViewFollowsANewDate() {
    rig.run(
            "sku,store_view_code,name,price,special_price,special_price_from_date\nSV-3,,Lamp,10,5,2099-05-05\nSV-3,de,Lampe,,,\n")
        .endsWith("2 completed");
    assertThat(shop.value("de", "SV-3", "special_from_date")).startsWith("2099-05-05");
    rig.run("sku,special_price_from_date\nSV-3,2099-07-07\n").endsWith("1 completed");
    assertThat(
            Stream.of("all", "de", "fr").map(view -> shop.value(view, "SV-3", "special_from_date")))
        .allMatch(date -> date.startsWith("2099-07-07"));
  }
}
