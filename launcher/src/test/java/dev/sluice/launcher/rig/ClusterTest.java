package dev.sluice.launcher.rig;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.sandbox.SandboxOptions;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Tests that each start a cluster of real processes. */
public abstract class ClusterTest {
  protected static final String ALL = "gateway,retrieval,parser,converter,exchange";
  protected static final String WORKER = "retrieval,parser,converter,exchange";
  protected static final int PRODUCTS = 20_000;

  protected Cluster cluster;
  protected Shop shop;
  protected FileServer files;

  @RegisterExtension
  final AfterTestExecutionCallback logs =
      context -> context.getExecutionException().ifPresent(failure -> cluster.printLogs());

  @BeforeEach
  void makeCluster(@TempDir Path folder) {
    shop = new Shop(SandboxOptions.defaults().products(PRODUCTS));
    cluster = new Cluster(folder, shop);
    files = new FileServer();
  }

  @AfterEach
  void stopCluster() {
    cluster.close();
    files.close();
  }

  protected static String prices(int rows, int price) {
    return IntStream.rangeClosed(1, rows)
        .mapToObj(i -> "SKU-" + i + "," + price + "\n")
        .collect(joining("", "sku,price\n", ""));
  }

  protected void assertPrices(int price) {
    assertThat(shop.search("/products", "sku", "SKU-%"))
        .hasSize(PRODUCTS)
        .allMatch(product -> product.path("price").asInt() == price);
  }

  /** New products, each with an image, an option and a category. */
  protected static String catalogue(String prefix, int rows) {
    return IntStream.rangeClosed(1, rows)
        .mapToObj(
            i ->
                "%s%d,Item %s%d,%d,%d,%s%d.jpg,Default Category/%s/Shelf %d,\"name=Wrap,type=drop_down,option_title=Gold,price=1\"\n"
                    .formatted(prefix, i, prefix, i, i, i, prefix, i, prefix, i % 7))
        .collect(joining("", "sku,name,price,qty,base_image,categories,custom_options\n", ""));
  }

  protected Import startCatalogue(String gateway, String prefix, int rows) {
    return Import.start(
        cluster.api(gateway), catalogue(prefix, rows), "'imagesFileDir':'" + files.url("/") + "'");
  }

  /** The store is as after a clean run: nothing is doubled, not even a file's name. */
  protected void assertCatalogue(String prefix, int rows) {
    assertThat(shop.search("/products", "sku", prefix + "%"))
        .hasSize(rows)
        .allSatisfy(
            product -> {
              String sku = product.path("sku").asText();
              assertThat(prefix + product.path("price").asInt()).isEqualTo(sku);
              assertThat(product.path("media_gallery_entries").findValuesAsText("file"))
                  .singleElement()
                  .asString()
                  .endsWith("/" + sku + ".jpg");
              assertThat(product.path("options").findValuesAsText("title"))
                  .containsExactly("Wrap", "Gold");
              assertThat(product.at("/extension_attributes/category_links")).hasSize(1);
            });
    assertThat(shop.search("/inventory/source-items", "sku", prefix + "%"))
        .hasSize(rows)
        .allMatch(item -> item.path("sku").asText().equals(prefix + item.path("quantity").asInt()));
    assertThat(shop.search("/categories/list", "name", prefix)).hasSize(1);
  }
}
