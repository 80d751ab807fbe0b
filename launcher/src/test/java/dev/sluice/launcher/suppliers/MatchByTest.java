package dev.sluice.launcher.suppliers;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Import;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MatchByTest extends SupplierTest {
  private static final String BY_EAN = "'matchBy':'ean'";

  @Test
  void aMatchKeepsItsSkuAndItsSpellingOfTheBarcode() {
    rig.run(
            "sku,name,price,ean\nM-1,One,10,0036000291452\nM-2,Two,10,ab-7\nM-3,Three,10,00123\nM-4,Four,10,twice\nM-5,Five,10,twice\n")
        .endsWith("5 completed");
    String csv =
        "sku,ean,price\nTHEIRS,36000291452,11\n,AB-7,12\n,123,13\n,twice,14\n,4.00638E+12,15\n,,16\n";
    Import run =
        rig.run(csv, BY_EAN + ",'importBehaviour':'update'")
            .endsWith("1 completed, 2 skipped, 3 failed");
    assertThat(run.row(2).path("key").asText()).isEqualTo("M-1");
    assertThat(values("M-1", "price", "ean")).isEqualTo("price=11 ean=0036000291452");
    assertThat(run.row(3).path("result_message").asText())
        .contains("No product has the ean \"AB-7\"");
    assertThat(run.failure(5)).contains("M-4, M-5");
    assertThat(run.failure(6)).contains("spreadsheet");
    assertThat(run.failure(7)).contains("ean", "empty");
    assertThat(shop.has("THEIRS")).isFalse();

    edit("M-5", "'custom_attributes':[{'attribute_code':'ean','value':'other'}]");
    rig.api.post(run.path() + "/retry", "").ok();
    run.endsWith("2 completed, 2 skipped, 2 failed").undo("{}").endsWith("2 completed");
    assertThat(values("M-1", "price") + values("M-4", "price")).isEqualTo("price=10price=10");
  }

  @Test
  void aRowWithNoMatchIsCreatedOnlyUnderASkuAndABarcodeThatAreFree() {
    rig.create("N-OURS");
    String csv =
        "sku,ean,name,price\nN-1,n1,New,5\nN-2,n1,Twin,5\nN-OURS,n2,Theirs,1\n,n3,Nameless,5\nN-4,,Uncoded,5\n";
    Import run = rig.run(csv, BY_EAN).endsWith("2 completed, 3 failed");
    assertThat(run.failure(3)).contains("N-1");
    assertThat(run.failure(4)).contains("N-OURS", "no ean");
    assertThat(run.failure(5)).contains("give the row a SKU");
    assertThat(values("N-1", "ean") + " " + values("N-OURS", "price")).isEqualTo("ean=n1 price=10");
    assertThat(run.warnings()).contains("went by their SKU");
  }

  @Test
  void aRowWithNoCodeLeavesAProductAloneThatOnlyHasItsSku() {
    rig.create("Q-OURS");
    String csv = "sku,ean,qty\nQ-OURS,,77\n";
    rig.run(csv, BY_EAN + ",'importBehaviour':'update'").endsWith("1 skipped");
    rig.run(csv, BY_EAN + ",'importBehaviour':'delete'").endsWith("1 skipped");
    assertThat(rig.run(csv, BY_EAN + ",'importType':'stock'").endsWith("1 failed").failure(2))
        .contains("ean", "empty");
    assertThat(shop.levels("Q-OURS").toString()).doesNotContain("77");
  }

  @Test
  void aPresetsBarcodeFindsTheProduct() {
    rig.run("sku,name,price,ean\nR-OURS,Ours,10,r1\n").endsWith("1 completed");
    rig.run("id,price,gtin\nR-THEIRS,12,r1\n", BY_EAN + ",'preset':'google'")
        .endsWith("1 completed");
    assertThat(values("R-OURS", "price")).isEqualTo("price=12");
  }

  @Test
  void stockAndTiersAreMatchedToo() {
    rig.run("sku,name,price,qty,ean\nO-1,One,10,1,o1\n").endsWith("1 completed");
    Import stock =
        rig.run("ean,qty\no1,7\no2,7\n", BY_EAN + ",'importType':'auto'")
            .endsWith("1 completed, 1 failed");
    assertThat(stock.status().path("entity_type").asText()).isIn("stock", "product");
    assertThat(
            rig.run(
                    "Code,qty\no1,8\n",
                    BY_EAN
                        + ",'importType':'stock','mapping':[{'sourcePath':'Code','targetPath':'ean'}]")
                .endsWith("1 completed")
                .warnings())
        .doesNotContain("ean");
    assertThat(shop.levels("O-1")).containsExactly("default 8 in");
    rig.run("ean,tier_price_qty,tier_price\no1,5,8\n", BY_EAN + ",'importType':'advanced_pricing'")
        .endsWith("1 completed");
    assertThat(shop.tiers("O-1")).hasSize(1);
    assertThat(rig.run("sku,qty\nO-1,1\n", BY_EAN).stopped()).contains("matchBy", "\"ean\"");
  }

  @Test
  void aLongFileFindsItsProductsAndTheirVariants() {
    rig.run("sku,name,price,ean,size\nP-OURS,Ours,10,4006381333931,S\n").endsWith("1 completed");
    String others = IntStream.range(0, 1500).mapToObj(i -> "x" + i + ",1\n").collect(joining());
    rig.run("ean,price\n" + others + "04006381333931,12\n", BY_EAN + ",'importBehaviour':'update'")
        .endsWith("1 completed, 1500 skipped");
    rig.run(
            "sku,ean,model,name,price,size\nP-1,4006381333931,P,Pot,12,S\nP-2,p2,P,Pot,12,M\n",
            BY_EAN + ",'variants':{'groupBy':'model'}")
        .endsWith("3 completed");
    assertThat(family("P")).isEqualTo("P-2,P-OURS by size");
  }
}
