package dev.sluice.launcher.suppliers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.FeedApi;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.sandbox.Hold;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShopsOwnValuesTest extends SupplierTest {
  private static final String KEEP = "'keepEdits':true";
  private static final String KEPT = "/V1/stores/default/kept";

  @Override
  protected Rig rig(Path folder) {
    return new Rig(
        folder,
        new Shop(),
        "feeds: {kept: {source: {sourceType: local_file, sourceDefinition: kept.csv}, import: {importType: product, importBehaviour: add, keepEdits: true, variants: {groupBy: model}}}}",
        Map.of());
  }

  private List<String> kept(String sku) {
    return rig.api
        .get(KEPT + "?sku=" + sku)
        .ok()
        .path("items")
        .valueStream()
        .map(
            value ->
                value.path("field").asText()
                    + ": "
                    + value.path("in_store").asText("")
                    + " against "
                    + value.path("in_file").asText(""))
        .toList();
  }

  private int release(String body) {
    return rig.api.post(KEPT + "/release", Http.json(body)).ok().path("released").asInt();
  }

  @Test
  void onlyOnCreateStartsAProductAndLeavesTheShopsValues() {
    rig.run(
            "sku,name,price,base_image,categories\nOC-1,Ours,10,ours.jpg,Default Category/Own\n",
            images())
        .endsWith("1 completed");
    String options =
        images()
            + ",'onlyOnCreate':['Titel','base_image','categories','related_skus'],'mapping':[{'sourcePath':'Titel','targetPath':'name'},{'sourcePath':'Bild','targetPath':'base_image'}]";
    String csv =
        "sku,Titel,price,Bild,categories,related_skus\nOC-1,THEIRS,11,missing.jpg,Default Category/Theirs,OC-2\nOC-2,NEW,12,new.jpg,Default Category/Theirs,OC-3\nOC-3,LAST,1,,,\n";
    rig.run(csv, options).endsWith("3 completed");
    assertThat(values("OC-1", "name", "price") + shop.images("OC-1") + shop.categories("OC-1"))
        .isEqualTo("name=Ours price=11[ours.jpg image][Own]");
    assertThat(shop.product("OC-1").path("product_links")).isEmpty();
    assertThat(shop.product("OC-2").path("product_links"))
        .as("a link that waited for a later pass")
        .hasSize(1);
    rig.run(csv, options).endsWith("3 unchanged");
    assertThat(refusal("'import':{'onlyOnCreate':['nmae']}")).contains("only_on_create", "nmae");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
    google      # 'color','gtin','price','image_link'          # id,title,price,sale_price,color,gtin,image_link                                                                           # OC-G,New,20,5,Red,2,theirs.jpg
    woocommerce # 'Images','Regular price','features'          # SKU,Name,Regular price,Sale price,Images,Attribute 1 name,Attribute 1 value(s)                                            # OC-W,New,20,5,theirs.jpg,Colour,Red
    shopify     # 'Image Src','price','Variant Barcode'        # Variant SKU,Handle,Title,Variant Price,Variant Compare At Price,Image Src,Variant Barcode                                 # OC-S,oc-s,New,5,20,theirs.jpg,2
    """)
  void onlyOnCreateCoversWhatAPresetMakesOfAColumn(
      String preset, String columns, String header, String row) {
    String sku = row.split(",", -1)[0];
    rig.run("sku,name,price,color,ean,base_image\n" + sku + ",Old,10,Black,1,ours.jpg\n", images())
        .endsWith("1 completed");
    rig.run(
            header + "\n" + row + "\n",
            images() + ",'preset':'" + preset + "','onlyOnCreate':[" + columns + "]")
        .endsWith("1 completed");
    assertThat(
            values(sku, "name", "price", "special_price", "ean")
                + " "
                + shop.label(sku, "color")
                + shop.images(sku))
        .isEqualTo("name=New price=10 special_price= ean=1 Black[ours.jpg image]");
  }

  @Test
  void anEditSurvivesWhileTheOtherValuesFollowAndCanBeReleased() {
    rig.run(
            "sku,name,price,qty,description,categories\nKE-1,Kettle,10,5,Theirs,Default Category/Kettles\n")
        .endsWith("1 completed");
    edit("KE-1", "'name':'Our kettle','extension_attributes':{'stock_item':{'qty':2}}");
    shop.api()
        .send(
            "DELETE",
            "/categories/"
                + shop.product("KE-1")
                    .at("/extension_attributes/category_links/0/category_id")
                    .asText()
                + "/products/KE-1",
            null)
        .ok();
    String csv =
        "sku,name,price,qty,description,categories\nKE-1,Kettle 2,11,6,Newer,Default Category/Kettles\n";
    assertThat(rig.run(csv, KEEP + ",'mode':'preview'").endsWith("1 skipped").changes(2))
        .noneMatch(change -> change.startsWith("name"));
    assertThat(kept("KE-1")).isEmpty();

    Import run = rig.run(csv, KEEP).endsWith("1 completed");
    assertThat(run.warnings()).contains("name", "categories");
    assertThat(run.row(2).path("result_message").asText())
        .contains("\"Our kettle\"", "\"Kettle 2\"");
    assertThat(
            values("KE-1", "name", "price", "description")
                + shop.levels("KE-1")
                + shop.categories("KE-1"))
        .isEqualTo("name=Our kettle price=11 description=Newer[default 6 in][]");
    assertThat(kept("ke-1"))
        .containsExactly(
            "categories:  against Default Category/Kettles", "name: Our kettle against Kettle 2");
    rig.run(csv, KEEP).endsWith("1 skipped");

    assertThat(release("{'keys':['KE-1'],'fields':['name']}")).isEqualTo(1);
    rig.run(csv, KEEP).endsWith("1 completed");
    assertThat(shop.value("KE-1", "name")).isEqualTo("Kettle 2");
    assertThat(kept("KE-1")).hasSize(1);
    rig.run(csv).endsWith("1 completed");
    assertThat(kept("KE-1")).isEmpty();
    assertThat(rig.api.post(KEPT + "/release", Http.json("{}")).status()).isEqualTo(400);
  }

  @Test
  void whatAnyImportWroteOrFoundEqualIsNoEdit() {
    shop.api()
        .post(
            "/products",
            Http.json(
                "{'product':{'sku':'KE-2','name':'Theirs','price':10,'attribute_set_id':4,'type_id':'simple'}}"))
        .ok();
    rig.run("sku,price\nKE-2,11\n", KEEP).endsWith("1 completed");
    Import plain = rig.run("sku,price\nKE-2,12\n").endsWith("1 completed");
    plain.undo("{}").endsWith("1 completed");
    rig.run("sku,price\nKE-2,13\n", KEEP).endsWith("1 completed");
    edit("KE-2", "'price':20");
    rig.run("sku,price\nKE-2,14\n", KEEP).endsWith("1 skipped");
    rig.run("sku,price\nKE-2,20\n", KEEP).endsWith("1 unchanged");
    rig.run("sku,price\nKE-2,15\n", KEEP).endsWith("1 completed");
    assertThat(kept("KE-2")).isEmpty();
  }

  @Test
  void aStoreViewsEditAndAGallerysAreKept() {
    String csv = "sku,store_view_code,name,price,base_image\nKE-3,,Mug,4,%s\nKE-3,de,%s,,\n";
    rig.run(csv.formatted("mug.jpg", "Tasse"), images()).endsWith("2 completed");
    shop.api("de").send("PUT", "/products/KE-3", Http.json("{'product':{'name':'Becher'}}")).ok();
    shop.api()
        .send(
            "DELETE",
            "/products/KE-3/media/"
                + shop.product("KE-3").at("/media_gallery_entries/0/id").asText(),
            null)
        .ok();
    rig.run(csv.formatted("mug.jpg", "Pott"), images() + "," + KEEP).endsWith("2 skipped");
    assertThat(shop.value("de", "KE-3", "name") + shop.images("KE-3")).isEqualTo("Becher[]");
  }

  @Test
  void aTierThatStaffChangedOrAddedIsKept() {
    rig.create("KE-4");
    String tiers = "'importType':'advanced_pricing','importBehaviour':'replace'," + KEEP;
    rig.run("sku,tier_price_qty,tier_price\nKE-4,5,9\nKE-4,10,8\n", tiers).endsWith("2 completed");
    String tier =
        "{'sku':'KE-4','website_id':0,'customer_group':'ALL GROUPS','price_type':'fixed','quantity':%d,'price':%d}";
    shop.api()
        .post(
            "/products/tier-prices",
            Http.json("{'prices':[" + tier.formatted(5, 7) + "," + tier.formatted(50, 3) + "]}"))
        .ok();
    String csv = "sku,tier_price_qty,tier_price\nKE-4,5,6\nKE-4,10,5\n";
    rig.run(csv, tiers).endsWith("1 completed, 1 skipped");
    assertThat(shop.tiers("KE-4").stream().map(one -> one.replaceAll(".*/| fixed", "")))
        .containsExactlyInAnyOrder("5: 7", "10: 5", "50: 3");
    assertThat(release("{'keys':['KE-4'],'fields':['tier_price']}")).isEqualTo(2);
    rig.run(csv, tiers).ended();
    assertThat(shop.tiers("KE-4").stream().map(one -> one.replaceAll(".*/| fixed", "")))
        .containsExactlyInAnyOrder("5: 6", "10: 5");
  }

  @Test
  void aFeedImportsItsUnchangedFileAgainOnceAValueIsReleased() throws IOException {
    FeedApi feed = rig.feed("kept");
    rig.put("kept.csv", "sku,model,name,price\nKE-5,,Pan,10\n", 9);
    feed.runs("1 completed");
    edit("KE-5", "'price':9");
    rig.put("kept.csv", "sku,model,name,price\nKE-5,,Pan,11\n", 8);
    feed.runs("1 skipped");
    release("{'keys':['KE-5']}");
    feed.runs("1 completed");
    assertThat(values("KE-5", "price")).isEqualTo("price=11");
  }

  @Test
  void aFeedsOldVariantCannotBringBackItsGroupsOldTexts() throws IOException {
    String csv = "sku,model,name,price,size\nKE-6-S,KE-6,%s,5,S\nKE-6-M,KE-6,%<s,dear,M\n";
    rig.put("kept.csv", csv.formatted("Old"), 7);
    Import first = rig.feed("kept").runs("2 completed, 1 failed");
    rig.put("kept.csv", csv.formatted("New"), 6);
    rig.feed("kept").runs("2 completed, 1 failed");
    assertThat(rig.api.post(first.path() + "/retry", "").text()).contains("out of date");
  }

  @Test
  void aReleaseHoldsThoughAnImportWasWritingTheProduct() throws Exception {
    rig.run("sku,name,price\nKE-7,Lid,10\n").endsWith("1 completed");
    edit("KE-7", "'name':'Our lid'");
    rig.run("sku,name\nKE-7,Cover\n", KEEP).endsWith("1 skipped");
    Hold write = shop.faults().holdNext("POST", "products");
    Import run = rig.run("sku,name,price\nKE-7,Cover,11\n", KEEP);
    write.arrived().get();
    assertThat(release("{'keys':['KE-7']}")).isEqualTo(1);
    write.release();
    run.endsWith("1 completed");
    assertThat(kept("KE-7")).isEmpty();
    rig.run("sku,name\nKE-7,Cover\n", KEEP).endsWith("1 completed");
  }
}
