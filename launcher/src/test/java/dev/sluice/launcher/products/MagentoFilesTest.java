package dev.sluice.launcher.products;

import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.RigTest;
import org.junit.jupiter.api.Test;

/** Files in the shape that Magento's export writes and its importer takes. */
class MagentoFilesTest extends RigTest {
  private boolean onSale(String sku) {
    return shop.api().get("/stockStatuses/" + sku).ok().path("stock_status").asInt() == 1;
  }

  @Test
  void whatAFileLeavesOutGetsTheDefaultOfMagentosImporter() {
    rig.run(
            """
        sku,name,price,product_type,custom_options,bundle_values
        DEF-1,Def one,5,simple,"name=Note,type=field",
        DEF-KIT,Def kit,,bundle,,"name=Part,type=radio,sku=DEF-2"
        DEF-2,Def two,5,simple,,
        """)
        .endsWith("3 completed");
    assertThat(shop.product("DEF-1").at("/options/0/is_require").asBoolean(true)).isFalse();
    assertThat(
            shop.product("DEF-KIT")
                .at(
                    "/extension_attributes/bundle_product_options/0/product_links/0/can_change_quantity")
                .asInt())
        .isEqualTo(1);
  }

  @Test
  void anExportsRowsImportAndThenChangeNothing() {
    String file =
        """
        sku,store_view_code,attribute_set_code,product_type,product_websites,name,price,visibility,created_at,updated_at,new_from_date,display_product_options_in,gift_message_available,qty,allow_backorders,use_config_backorders,enable_qty_increments,qty_increments,use_config_qty_increments,website_id,additional_attributes,custom_options
        EXP-1,,Default,simple,"base,eu",Exp one,5.000000,"Catalog, Search","3/4/26, 9:05 AM","3/4/26, 9:05 AM",3/14/26,Block after Info Column,Use config,4.0000,0,1,0,6.0000,0,0,color=Red,"name=Plan,type=file,required=0,price=1.000000,price_type=fixed,file_extension=pdf,svg,image_size_x=0,image_size_y=0"
        EXP-1,de,Default,simple,,Exp eins,,,,,,,,,,,,,,,,
        """;
    rig.run(file).endsWith("2 completed");
    rig.run(file).endsWith("2 unchanged");
    assertThat(shop.value("EXP-1", "news_from_date")).startsWith("2026-03-14");
    assertThat(shop.product("EXP-1").at("/options/0/file_extension").asText())
        .contains("pdf", "svg");
    rig.run(
            "sku,tier_price_website,tier_price_customer_group,tier_price_qty,tier_price,tier_price_value_type\nEXP-1,,,,,\n",
            "'importType':'auto'")
        .ended();
    assertThat(shop.tiers("EXP-1")).isEmpty();
  }

  @Test
  void aRolesLabelAndTheOrderOfImagesAreKept() {
    String header = "sku,name,price,base_image,image_label,additional_images\n";
    rig.run(header + "ROLE-1,Role one,5,x.jpg,From the front,\"x.jpg,y.jpg,z.jpg\"\n", images())
        .endsWith("1 completed");
    String turned = header + "ROLE-1,Role one,5,x.jpg,From the front,\"z.jpg,x.jpg,y.jpg\"\n";
    rig.run(turned, images()).endsWith("1 unchanged");
    rig.run(turned, images() + ",'importBehaviour':'replace'").endsWith("1 completed");
    assertThat(
            shop.product("ROLE-1")
                .path("media_gallery_entries")
                .valueStream()
                .sorted(comparingInt(entry -> entry.path("position").asInt()))
                .map(
                    entry ->
                        entry.path("file").asText().replaceAll(".*/|(_\\d+)?\\.jpg", "")
                            + " "
                            + entry.path("label").asText("")))
        .containsExactly("z ", "x From the front", "y ");
  }

  @Test
  void anOptionsValueIsFoundByItsSku() {
    String header =
        "sku,name,price,custom_options\nREN-1,Ren one,5,\"name=Finish,type=radio,sku=gl,option_title=";
    rig.run(header + "Gloss\"\n").endsWith("1 completed");
    rig.run(header + "High gloss\"\n").endsWith("1 completed");
    assertThat(shop.product("REN-1").at("/options/0/values").findValuesAsText("title"))
        .containsExactly("High gloss");
  }

  @Test
  void aGroupedProductMayHaveAPartThatTheStoreHides() {
    String file =
        "sku,name,price,product_type,product_online,associated_skus\nHID-1,Hid one,5,simple,1,\nHID-2,Hid two,5,simple,0,\nHID,Hid,,grouped,1,\"HID-1=1,HID-2=2\"\n";
    rig.run(file).endsWith("3 completed");
    rig.run(file).endsWith("3 unchanged");
    rig.run("sku,product_online\nHID-2,1\n").endsWith("1 completed");
    assertThat(shop.product("HID").path("product_links").findValuesAsText("linked_product_sku"))
        .containsExactly("HID-1", "HID-2");
  }

  @Test
  void aStockExportsParentsDoNotFailAndComeBackWithAVariant() {
    rig.run(
            """
        sku,name,price,product_type,qty,color,configurable_variations
        PAR-1,Par one,5,simple,2,Red,
        PAR,Par,,configurable,,,"sku=PAR-1,color=Red"
        """)
        .endsWith("2 completed");
    String header = "source_code,sku,status,quantity\n";
    rig.run(header + "default,PAR-1,0,0\n", "'importType':'auto'").endsWith("1 completed");
    assertThat(onSale("PAR")).isFalse();
    assertThat(
            rig.run(header + "default,PAR-1,1,9\ndefault,PAR,0,0\n", "'importType':'auto'")
                .ended()
                .status()
                .at("/counts/failed")
                .asInt())
        .isZero();
    assertThat(onSale("PAR")).isTrue();
    rig.run("sku,is_in_stock\nPAR,0\n").endsWith("1 completed");
    rig.run(header + "default,PAR-1,0,0\n", "'importType':'auto'").endsWith("1 completed");
    rig.run(header + "default,PAR-1,1,4\n", "'importType':'auto'").endsWith("1 completed");
    assertThat(onSale("PAR")).isFalse();
  }

  @Test
  void aProductMayStartInAStoreViewsRow() {
    rig.run(
            "sku,store_view_code,attribute_set_code,product_type,product_websites,name,price,url_key\nFIRST-1,default,Default,simple,base,First,5,ถ้วย\n")
        .endsWith("1 completed");
    assertThat(shop.value("FIRST-1", "name")).isEqualTo("First");
    assertThat(shop.value("FIRST-1", "url_key")).matches("[a-z-]+");
  }
}
