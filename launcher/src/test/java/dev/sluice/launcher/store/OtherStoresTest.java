package dev.sluice.launcher.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.SandboxOptions;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OtherStoresTest extends RigTest {
  @Override
  protected Rig rig(Path folder) {
    return new Rig(
        folder,
        new Shop(SandboxOptions.defaults().websitePrices(true).inventory(false)),
        "",
        Map.of());
  }

  @Test
  void aViewRowSetsItsWebsitesPriceByTheListRoute() {
    rig.run("sku,name,price,product_websites\nWP-1,One,10,\"base,eu\"\n").endsWith("1 completed");
    shop.store().clearCalls();
    String file = "sku,store_view_code,price,special_price\nWP-1,de,12,11\n";
    rig.run(file).endsWith("1 completed");
    assertThat(shop.writes()).noneMatch(call -> call.endsWith("V1/products"));
    assertThat(
            Stream.of("all", "default", "de", "fr").map(view -> shop.value(view, "WP-1", "price")))
        .containsExactly("10", "10", "12", "12");
    assertThat(shop.value("fr", "WP-1", "special_price")).startsWith("11");
    rig.run(file).endsWith("1 unchanged");
    rig.run("sku,price\nWP-1,12\n").endsWith("1 completed");
  }

  @Test
  void tiersKeepTheirWebsite() {
    rig.create("WP-2");
    String header = "sku,tier_price_website,tier_price_qty,tier_price\n";
    rig.run(header + "WP-2,base,5,9\nWP-2,Europe [USD],5,9\n", "'importType':'advanced_pricing'")
        .endsWith("2 completed");
    rig.run(header + "WP-2,eu,5,\n", "'importType':'advanced_pricing','importBehaviour':'delete'")
        .endsWith("1 completed");
    assertThat(shop.tiers("WP-2")).containsExactly("1/all groups/5: 9 fixed");
    rig.run(
            header + "WP-2,All Websites,5,8\n",
            "'importType':'advanced_pricing','importBehaviour':'replace'")
        .endsWith("1 completed");
    assertThat(shop.tiers("WP-2")).containsExactly("0/all groups/5: 8 fixed");
  }

  @Test
  void withoutTheInventoryModulesStockGoesToTheStockItems() {
    rig.create("NI-1", "NI/2");
    String file = "sku,qty,source_code\nni-1,0,\nNI/2,8,default\nNI-3,1,\nNI-1,1,east\n";
    rig.run(file, "'importType':'stock'").endsWith("2 completed, 2 failed");
    rig.run(file, "'importType':'stock'").endsWith("2 unchanged, 2 failed");
    assertThat(shop.stockItem("NI-1").path("is_in_stock").asBoolean()).isFalse();
    rig.run("sku,qty\nNI-1,4\n").endsWith("1 completed");
    assertThat(
            Stream.of("NI-1", "NI/2")
                .map(shop::stockItem)
                .map(item -> item.path("qty").asInt() + " " + item.path("is_in_stock")))
        .containsExactly("4 true", "8 true");
  }
}
