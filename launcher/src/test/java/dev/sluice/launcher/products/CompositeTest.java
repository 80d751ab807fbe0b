package dev.sluice.launcher.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompositeTest extends RigTest {
  private static final String REPLACE = "'importBehaviour':'replace'";

  private List<String> links(String sku) {
    return shop.product(sku)
        .path("product_links")
        .valueStream()
        .map(
            link ->
                link.path("link_type").asText() + " " + link.path("linked_product_sku").asText())
        .toList();
  }

  @Test
  void everyProductTypeImportsAndIsUnchangedTheSecondTime() throws IOException {
    String file =
        Files.readString(Path.of("../examples/product_types.csv"))
            .replace("kettle.png", "poster.jpg");
    assertThat(
            rig.run(file, images() + ",'channel':'bulk'")
                .endsWith("6 completed")
                .status()
                .path("warnings"))
        .singleElement()
        .asString()
        .contains("A store view's save copies");
    assertThat(links("SPOON")).containsExactly("related FORK");
    assertThat(links("CUTLERY")).containsExactly("associated SPOON", "associated FORK");
    assertThat(shop.product("CUTLERY").at("/product_links/0/extension_attributes/qty").asInt())
        .isEqualTo(2);
    assertThat(shop.product("SPOON").path("options").findValuesAsText("title"))
        .containsExactly("Engraving", "Wrap", "Paper", "Cloth");
    assertThat(
            shop.product("PICNIC")
                .at("/extension_attributes/bundle_product_options/0/product_links/1/price")
                .asDouble())
        .isEqualTo(1.5);
    assertThat(
            shop.product("POSTER")
                .at("/extension_attributes/downloadable_product_links/0/link_file")
                .asText())
        .endsWith("poster.jpg");
    rig.run(file, images()).endsWith("6 unchanged");
  }

  @Test
  void addKeepsTheOtherEntriesWithTheirIdsAndReplaceDropsThem() {
    rig.create("CO-A", "CO-B", "CO-C");
    rig.run(
            "sku,related_skus,upsell_skus,custom_options\nCO-A,co-b,CO-B,\"name=Note,type=field|name=Wrap,type=radio,option_title=Gold,price=2\"\n")
        .endsWith("1 completed");
    int id = shop.product("CO-A").at("/options/1/option_id").asInt();
    String file =
        "sku,related_skus,custom_options\nCO-A,CO-C,\"name=wrap,type=radio,option_title=Silver, matt,price=3\"\n";
    rig.run(file).endsWith("1 completed");
    assertThat(links("CO-A"))
        .containsExactlyInAnyOrder("related CO-B", "related CO-C", "upsell CO-B");
    assertThat(shop.product("CO-A").path("options").findValuesAsText("title"))
        .containsExactly("Note", "Wrap", "Gold", "Silver, matt");
    rig.run(file, REPLACE).endsWith("1 completed");
    assertThat(links("CO-A")).containsExactlyInAnyOrder("related CO-C", "upsell CO-B");
    assertThat(shop.product("CO-A").path("options").findValuesAsText("title"))
        .containsExactly("Wrap", "Silver, matt");
    assertThat(shop.product("CO-A").at("/options/0/option_id").asInt()).isEqualTo(id);
  }

  @Test
  void aLinkToNothingFailsItsRow() {
    Import done =
        rig.run(
                "sku,name,price,crosssell_skus\nCO-D,D,1,CO-NONE\nCO-E,E,1,CO-F\nCO-F,F,1,CO-G\nCO-G,G,x,\n")
            .ended();
    assertThat(done.failure(2)).contains("crosssell_skus", "CO-NONE");
    assertThat(done.failure(4)).contains("CO-G", "line 5");
    assertThat(done.failure(3)).contains("CO-F", "line 4");
  }

  @Test
  void aConfigurableGainsVariantsUnderAddAndLosesThemUnderReplace() {
    rig.run(
            "sku,name,price,color,configurable_variations\nCO-R,R,1,Red,\nCO-W,W,1,White,\nCO-P,P,,,\"sku=CO-R,color=Red\"\n")
        .endsWith("3 completed");
    String file =
        "sku,configurable_variations,configurable_variation_labels\nCO-P,\"sku=CO-W,color=White\",color=Shade\n";
    rig.run(file).endsWith("1 completed");
    assertThat(shop.product("CO-P").at("/extension_attributes/configurable_product_links"))
        .hasSize(2);
    assertThat(
            shop.product("CO-P")
                .at("/extension_attributes/configurable_product_options/0/label")
                .asText())
        .isEqualTo("Shade");
    rig.run(file, REPLACE).endsWith("1 completed");
    assertThat(shop.product("CO-P").at("/extension_attributes/configurable_product_links/0"))
        .isEqualTo(shop.product("CO-W").path("id"));
    assertThat(rig.run("sku,product_type\nCO-P,simple\n").endsWith("1 failed").failure(2))
        .contains("configurable");
  }
}
