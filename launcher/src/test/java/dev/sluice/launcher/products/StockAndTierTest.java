package dev.sluice.launcher.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.sandbox.Hold;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StockAndTierTest extends RigTest {
  @Test
  void aStockFileWithAColumnOfItsOwnIsStillToldAsStock() {
    rig.create("SHELF-1");
    assertThat(
            rig.run("sku,quantity,status,shelf\nSHELF-1,4,0,B2\n", "'importType':'auto'")
                .endsWith("1 completed")
                .warnings())
        .contains("shelf");
    assertThat(shop.levels("SHELF-1")).containsExactly("default 4 out");
    assertThat(shop.value("SHELF-1", "status")).isEqualTo("1");
  }

  private static final String STOCK = "'importType':'stock'";
  private static final String TIERS = "'importType':'advanced_pricing'";
  private static final String HEADER =
      "sku,tier_price_website,tier_price_customer_group,tier_price_qty,tier_price,tier_price_value_type\n";

  @Test
  void stockGoesOnlyToProductsAndSourcesThatExist() {
    shop.api()
        .post(
            "/inventory/sources",
            Http.json(
                "{'source':{'source_code':'east','name':'East','enabled':true,'country_id':'US','postcode':'1'}}"))
        .ok();
    rig.create("ST-Abc", "ST-2");
    String file =
        "source_code,sku,status,quantity\ndefault,ST-ABC,1,7\nEAST,st-abc,1,2.5\ndefault,ST-9,1,7\nnowhere,ST-2,1,7\ndefault,ST-2,0,30\n";
    Import done = rig.run(file, STOCK).endsWith("3 completed, 2 failed");
    assertThat(done.failure(4)).contains("ST-9", "not a product");
    assertThat(done.failure(5)).contains("nowhere", "east");
    assertThat(shop.levels("ST-Abc")).containsExactlyInAnyOrder("default 7 in", "east 2.5 in");
    assertThat(shop.stockItem("ST-Abc").path("qty").asInt()).isEqualTo(7);
    assertThat(shop.levels("ST-2")).containsExactly("default 30 out");
    assertThat(shop.levels("ST-9")).isEmpty();
    rig.run(file, STOCK).endsWith("3 unchanged, 2 failed");
    rig.run("source_code,sku\neast,ST-Abc\neast,ST-2\n", STOCK + ",'importBehaviour':'delete'")
        .endsWith("1 completed, 1 unchanged");
    assertThat(shop.levels("ST-Abc")).containsExactly("default 7 in");
  }

  @Test
  void theStatusFollowsAQuantityThatComesWithoutOne() {
    rig.create("ST-3");
    assertThat(
            rig.run("sku,qty\nST-3,0\n", "'importType':'auto'")
                .endsWith("1 completed")
                .status()
                .path("entity_type")
                .asText())
        .isEqualTo("stock");
    assertThat(shop.levels("ST-3")).containsExactly("default 0 out");
    rig.run("sku,qty\nST-3,4\n", STOCK).endsWith("1 completed");
    rig.run("sku,qty\nST-3,\n", STOCK).endsWith("1 unchanged");
    assertThat(shop.levels("ST-3")).containsExactly("default 4 in");
  }

  @Test
  void theSourceItemsOfADeletedProductProveNothing() {
    rig.create("ST-4");
    rig.run("sku\nST-4\n", "'importBehaviour':'delete'").endsWith("1 completed");
    rig.run("sku,qty\nST-4,3\n", STOCK).endsWith("1 failed");
  }

  @Test
  void tiersAreAddedChangedAndDeleted() {
    rig.create("TP-1");
    String file =
        HEADER
            + "TP-1,All Websites [USD],ALL GROUPS,5,9,Fixed\ntp-1,all websites [ALL],wholesale,10,15,Discount\nTP-1,,ALL GROUPS,5,8,Fixed\nTP-1,All Websites,General,2,0,\n";
    rig.run(file, TIERS).endsWith("4 completed");
    assertThat(shop.tiers("TP-1"))
        .containsExactlyInAnyOrder(
            "0/all groups/5: 8 fixed", "0/Wholesale/10: 15 discount", "0/General/2: 0 fixed");
    rig.run(file, TIERS).endsWith("4 unchanged");
    rig.run(
            HEADER + "TP-1,All Websites [USD],ALL GROUPS,5,1234,Fixed\n",
            TIERS + ",'importBehaviour':'delete'")
        .endsWith("1 completed");
    assertThat(shop.tiers("TP-1")).hasSize(2);
    rig.run("sku\nTP-1\n", TIERS + ",'importBehaviour':'delete'").endsWith("1 completed");
    assertThat(shop.tiers("TP-1")).isEmpty();
  }

  @Test
  void aBadTierFailsAloneAndAWebsiteMeansAllWherePricesAreGlobal() {
    rig.create("TP-2");
    Import done =
        rig.run(
                HEADER
                    + "TP-2,base,General,5,9,Fixed\nTP-9,,ALL GROUPS,5,9,\nTP-2,,Nobody,5,9,\nTP-2,All Websites [EUR],ALL GROUPS,6,9,\nTP-2,,ALL GROUPS,7,120,Discount\nTP-2,,ALL GROUPS,0,9,\n",
                TIERS)
            .endsWith("1 completed, 5 failed");
    assertThat(done.warnings()).contains("all websites");
    assertThat(IntStream.rangeClosed(3, 7).mapToObj(done::failure))
        .satisfiesExactly(
            sku -> assertThat(sku).contains("TP-9"),
            group -> assertThat(group).contains("Nobody"),
            currency -> assertThat(currency).contains("EUR", "USD"),
            discount -> assertThat(discount).contains("120"),
            quantity -> assertThat(quantity).contains("less than 1"));
    assertThat(shop.tiers("TP-2")).containsExactly("0/General/5: 9 fixed");
  }

  @Test
  void replaceRemovesNoTierWhileARowOfTheSkuHasFailed() {
    rig.create("TP-3");
    rig.run(HEADER + "TP-3,,ALL GROUPS,5,9,\n", TIERS).endsWith("1 completed");
    rig.run(
            HEADER + "TP-3,,ALL GROUPS,6,8,\nTP-3,,ALL GROUPS,7,oops,\n",
            TIERS + ",'importBehaviour':'replace'")
        .endsWith("1 completed, 1 failed");
    assertThat(shop.tiers("TP-3")).hasSize(2);
    rig.run(
            HEADER + "TP-3,,ALL GROUPS,6,8,\nTP-3,,ALL GROUPS,7,7,\n",
            TIERS + ",'importBehaviour':'replace'")
        .endsWith("2 completed");
    assertThat(shop.tiers("TP-3"))
        .containsExactlyInAnyOrder("0/all groups/6: 8 fixed", "0/all groups/7: 7 fixed");
  }

  @Test
  void aRejectionInsideA200FailsJustItsRow() throws Exception {
    shop.faults().module(false);
    rig.create("TP-4", "TP-5", "TP-6");
    Hold hold = shop.faults().holdNext("POST", "products/cost");
    Import costs = rig.run("sku,name,cost\nTP-4,Item TP-4,1\nTP-5,Item TP-5,2\nTP-6,Item TP-6,3\n");
    hold.arrived().get();
    shop.api().send("DELETE", "/products/TP-5", null).ok();
    hold.release();
    assertThat(costs.endsWith("2 completed, 1 failed").failure(3)).contains("refused", "TP-5");
  }

  @Test
  void aBlankGroupDoesNotGiveATierToEveryone() {
    rig.create("TI-BLANK");
    assertThat(
            rig.run(HEADER + "TI-BLANK,All Websites,,5,8,Fixed\n", TIERS)
                .endsWith("1 failed")
                .failure(2))
        .contains("ALL GROUPS");
  }
}
