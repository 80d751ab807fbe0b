package dev.sluice.launcher.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Renames, positions and videos. */
class ProductChangesTest extends RigTest {
  private List<String> positions(String sku) {
    return shop.product(sku)
        .at("/extension_attributes/category_links")
        .findValuesAsText("position");
  }

  private List<String> titles(String sku) {
    return shop.product(sku).path("media_gallery_entries").findValuesAsText("video_title");
  }

  @Test
  void aRenamedProductKeepsItsIdAndStockAndOtherRowsMayUseEitherSku() {
    rig.create("RN-OLD", "RN-BY-OLD", "RN-BY-NEW");
    shop.api()
        .post(
            "/inventory/sources",
            Http.json(
                "{'source':{'source_code':'east','name':'East','country_id':'US','postcode':'1'}}"))
        .ok();
    rig.run("source_code,sku,quantity\neast,RN-OLD,7\n", "'importType':'stock'")
        .endsWith("1 completed");
    String id = shop.value("RN-OLD", "id");
    String file =
        """
        sku,new_sku,price,weight,related_skus
        RN-BY-OLD,,,,RN-OLD
        RN-BY-NEW,,,,RN-NEW
        RN-NEW,,,3,
        RN-OLD,RN-NEW,12,,
        """;
    Import done = rig.run(file, "'mode':'approval'").awaitingApproval();
    assertThat(done.changes(5)).containsExactly("new_sku: RN-OLD -> RN-NEW", "price: 10 -> 12");
    shop.faults().loseAnswer("POST", "renames/write", 1);
    done.approve().endsWith("4 completed");
    assertThat(done.warnings().contains("Synchronize with Catalog"))
        .isEqualTo(done.status().path("ways").toString().contains("rest"));
    assertThat(Stream.of("id", "price", "weight").map(code -> shop.value("RN-NEW", code)))
        .containsExactly(id, "12", "3");
    assertThat(shop.levels("RN-NEW")).containsExactlyInAnyOrder("default 5 in", "east 7 in");
    assertThat(shop.levels("RN-OLD")).isEmpty();
    assertThat(shop.product("RN-BY-OLD").findValuesAsText("linked_product_sku"))
        .containsExactly("RN-NEW");
    rig.run(file).endsWith("4 unchanged");

    rig.run(file.replace(",12,", ",13,"))
        .endsWith("1 completed, 3 unchanged")
        .undo("{}")
        .endsWith("1 completed");
    done.undo("{}").endsWith("4 completed");
    assertThat(Stream.of("id", "price", "weight").map(code -> shop.value("RN-OLD", code)))
        .containsExactly(id, "10", "");
    assertThat(shop.levels("RN-OLD")).hasSize(2);
    assertThat(shop.has("RN-NEW")).isFalse();
  }

  @Test
  void aTakenSkuASwapAndAChainFailTheirRows() {
    rig.create("T-1", "T-2", "S-1", "S-2", "C-1", "C-2", "D-1", "D-2");
    Import done =
        rig.run(
                "sku,new_sku,name,price\nT-1,t-2,,\nS-1,S-2,,\nS-2,S-1,,\nC-1,C-2,,\nD-1,D-3,,\nD-2,D-3,,\nN-1,N-2,New,1\nC-2,C-3,,\n")
            .endsWith("2 completed, 6 failed");
    assertThat(Stream.of(2, 3, 4, 5, 7, 8).map(done::failure))
        .zipSatisfy(
            List.of("SKU of another product", "line 4", "line 3", "line 9", "line 6", "neither"),
            (failure, words) -> assertThat(failure).contains(words));
    assertThat(Stream.of("C-2", "N-1", "N-2").filter(shop::has)).isEmpty();
  }

  @Test
  void aRowThatGoesOnWithoutTheRenamingOneStillFindsItsProduct() {
    rig.create("RT-OLD");
    rig.run(
            "sku,new_sku,name,price,base_image,related_skus\nRT-OLD,RT-NEW,,,missing.jpg,\nRT-OLD,,Late,1,,RT-LINK\nRT-LINK,,Link,1,,\n",
            images())
        .endsWith("2 completed, 1 failed");
    assertThat(shop.product("RT-NEW").findValuesAsText("linked_product_sku"))
        .containsExactly("RT-LINK");
    assertThat(shop.has("RT-OLD")).isFalse();
  }

  @Test
  void positionsStayUntilAFileGivesOthers() {
    String paths = "\"Default Category/P1,Default Category/P2\"";
    rig.run(
            "sku,name,price,categories,categories_position\nPO-1,A,1,"
                + paths
                + ",\"4,-2\"\nPO-2,B,1,"
                + paths
                + ",4\n")
        .endsWith("1 completed, 1 failed");
    rig.run("sku,categories\nPO-1," + paths + "\n", "'importBehaviour':'replace'")
        .endsWith("1 unchanged");
    Import moved =
        rig.run(
                "sku,category_positions\nPO-1,Default Category/P2=9\n",
                "'importBehaviour':'replace'")
            .endsWith("1 completed");
    assertThat(positions("PO-1")).containsExactly("4", "9");
    moved.undo("{}").endsWith("1 completed");
    assertThat(positions("PO-1")).containsExactly("4", "-2");
  }

  @Test
  void videosOutliveAReplaceOfImagesAndComeBackWithAnUndo() {
    String file =
        """
        sku,name,price,base_image,video_url,video_title,video_image,videos
        VI-1,Film,1,still.jpg,https://vimeo.com/1,One,still.jpg,"url=https://youtu.be/x,title=Two, with a comma,image=still.jpg"
        VI-2,None,1,,https://example.org/film.mp4,,still.jpg,
        """;
    rig.run(file, images()).endsWith("1 completed, 1 failed");
    String replace = images() + ",'importBehaviour':'replace'";
    rig.run(file, replace).endsWith("1 unchanged, 1 failed");
    rig.run("sku,base_image\nVI-1,other.jpg\n", replace).endsWith("1 completed");
    assertThat(shop.images("VI-1"))
        .containsExactlyInAnyOrder("other.jpg image", "vimeo-1.jpg", "youtube-x.jpg");
    String export = rig.api.get("/V1/stores/default/export?type=product&skus=VI-1").text();
    assertThat(export).contains("https://vimeo.com/1");
    rig.run(export, "'importBehaviour':'replace'").endsWith("1 unchanged");
    Import feed =
        rig.run("sku,price,qty,video_url\nVI-1,2,3,https://example.org/film.mp4\n", replace)
            .endsWith("1 completed");
    assertThat(shop.value("VI-1", "price")).isEqualTo("2");
    assertThat(feed.row(2).toString()).contains("The video was left out");
    assertThat(feed.warnings()).contains("no column video_image");
    assertThat(titles("VI-1")).hasSize(2);
    Import changed =
        rig.run("sku,video_url,video_title,video_image\nVI-1,https://vimeo.com/1,Uno,\n", replace)
            .endsWith("1 completed");
    assertThat(titles("VI-1")).containsExactly("Uno");
    changed.undo("{}").endsWith("1 completed");
    rig.run("sku\nVI-1\n", "'importBehaviour':'delete'").undo("{}").endsWith("1 completed");
    assertThat(titles("VI-1")).containsExactly("Two, with a comma", "One");
  }
}
