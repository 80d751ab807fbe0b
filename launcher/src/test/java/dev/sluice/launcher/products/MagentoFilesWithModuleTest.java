package dev.sluice.launcher.products;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MagentoFilesWithModuleTest extends MagentoFilesTest {
  @BeforeEach
  void installModule() {
    shop.faults().module(true);
  }

  @Test
  void aBundleOptionHasATitleForEachStoreView() {
    String file =
        "sku,name,price,product_type,product_websites,bundle_values\nTIT-1,Tit one,5,simple,\"base,eu\",\nTIT,Tit,,bundle,\"base,eu\",\"name=Strap,name_fr=Sangle,type=radio,sku=TIT-1\"\n";
    rig.run(file).endsWith("2 completed");
    rig.run(file).endsWith("2 unchanged");
    assertThat(
            Stream.of("fr", "de")
                .map(
                    view ->
                        shop.api(view)
                            .get("/products/TIT")
                            .ok()
                            .at("/extension_attributes/bundle_product_options/0/title")
                            .asText()))
        .containsExactly("Sangle", "Strap");
  }
}
