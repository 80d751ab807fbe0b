package dev.sluice.launcher.products;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProductTest extends RigTest {
  @Test
  void createsThroughTheBulkApiAndSendsNothingTheSecondTime() {
    shop.faults().module(false);
    String file =
        """
        sku,attribute_set_code,product_type,product_websites,categories,name,price,tax_class_name,visibility,product_online,additional_attributes,qty,manage_stock,use_config_manage_stock,max_cart_qty,use_config_max_sale_qty,created_at,website_id
        PT-1,DEFAULT,Virtual,"BASE,Europe",default category/Tools / Saws,Saw,12.50,taxable goods,catalog,0,"color=RED,has_options=1",7,0,1,3,0,"1/2/20, 3:04 PM",1
        """;
    shop.store().clearCalls();
    rig.run(file).endsWith("1 completed");
    assertThat(shop.writes())
        .contains("POST /rest/all/async/bulk/V1/products")
        .doesNotContain("POST /rest/all/V1/products");
    assertThat(
            Stream.of("type_id", "price", "status", "visibility", "url_key")
                .map(code -> shop.value("PT-1", code)))
        .containsExactly("virtual", "12.5", "2", "2", "saw");
    assertThat(shop.label("PT-1", "color")).isEqualTo("Red");
    assertThat(shop.categories("PT-1")).containsExactly("Saws");
    assertThat(shop.product("PT-1").at("/extension_attributes/website_ids").toString())
        .isEqualTo("[1,2]");
    assertThat(shop.stockItem("PT-1").path("max_sale_qty").asInt()).isEqualTo(3);
    assertThat(shop.levels("PT-1")).containsExactly("default 7 in");
    shop.store().clearCalls();
    rig.run(file).endsWith("1 unchanged");
    assertThat(shop.writes()).isEmpty();
  }

  @Test
  void pricesAndQuantitiesGoByTheirListRoutesEvenInAFullFile() {
    shop.faults().module(false);
    rig.create("PT-2");
    rig.run(
            "sku,name,price,special_price,special_price_to_date,cost,qty\nPT-2,Item PT-2,11,9,2030-01-31,4,0\n")
        .endsWith("1 completed");
    assertThat(shop.writes())
        .containsExactlyInAnyOrder(
            "POST /rest/all/V1/products/base-prices",
            "POST /rest/all/V1/products/special-price",
            "POST /rest/all/V1/products/cost",
            "POST /rest/all/V1/inventory/source-items");
    assertThat(
            Stream.of("price", "special_price", "special_to_date", "cost")
                .map(code -> shop.value("PT-2", code).replaceAll("\\.0+$", "")))
        .containsExactly("11", "9", "2030-01-31 00:00:00", "4");
    assertThat(shop.levels("PT-2")).containsExactly("default 0 out");
  }

  @Test
  void aPriceFileReadsNoProducts() {
    rig.create("PT-3");
    rig.run("sku,price\npt-3,12\n").endsWith("1 completed");
    assertThat(shop.store().calls()).noneMatch(call -> call.path().endsWith("V1/products"));
  }

  @Test
  void aNewProductWithNoWebsiteLandsOnTheFirstAlone() {
    assertThat(rig.run("sku,name,price\nPT-4,Four,4\n").endsWith("1 completed").warnings())
        .contains("base alone");
    assertThat(shop.product("PT-4").at("/extension_attributes/website_ids").toString())
        .isEqualTo("[1]");
  }

  @Test
  void aBadRowFailsAloneAndSaysWhy() {
    Import done =
        rig.run(
                "sku,name,price,color,new_from_date,attribute_set_code,product_websites\nPT-5,Five,5,,,,\nPT-B1,B,-4,,,,\nPT-B2,B,1,Grean,,,\nPT-B3,"
                    + "n".repeat(300)
                    + ",1,,,,\n"
                    + "PT-B4,B,1,,03/04/2026,,\nPT-B5,B,1,,,Shoes,\nPT-B6,B,1,,,,mars\n,B,1,,,,\nPT-B7,,1,,,,\n"
                    + "S".repeat(65)
                    + ",B,1,,,,\nPT-B8,B,1.0000001,,,,\n")
            .endsWith("1 completed, 10 failed");
    assertThat(done.failure(3))
        .isEqualTo("Line 3, price: \"-4\" is negative. It must be 0 or more.");
    assertThat(done.failure(4))
        .isEqualTo(
            "Line 4, color: \"Grean\" is not an option. Did you mean \"Green\"? To add new options, set createMissingOptions.");
    assertThat(done.failure(5)).contains("name", "300", "255");
    assertThat(done.failure(6)).contains("2026-04-03", "2026-03-04", "dateFormat");
    assertThat(done.failure(7)).contains("Shoes", "Default");
    assertThat(done.failure(8)).contains("mars", "base");
    assertThat(done.failure(9)).contains("sku", "empty");
    assertThat(done.failure(10)).contains("PT-B7", "needs a name");
    assertThat(done.failure(11)).contains("64");
    assertThat(done.failure(12)).contains("decimal places");
    assertThat(shop.search("/products", "sku", "PT-B%")).isEmpty();
  }

  @Test
  void aValueThatTheStoreAltersFailsTheRow() {
    shop.faults().module(false);
    assertThat(rig.run("sku,name,price\nPT-6,Chair 🪑,1\n").endsWith("1 failed").failure(2))
        .contains("name", "Chair ????", "emoji");
  }

  @Test
  void anAttributeOutsideTheSetFailsTheRowAndAnUnknownColumnWarns() {
    shop.api()
        .post(
            "/products/attributes",
            Http.json(
                "{'attribute':{'attribute_code':'loose','frontend_input':'text','default_frontend_label':'Loose'}}"))
        .ok();
    Import done =
        rig.run("sku,name,price,loose,colour\nPT-7,Seven,7,x,\nPT-8,Eight,8,,Red\n")
            .endsWith("1 completed, 1 failed");
    assertThat(done.failure(2)).contains("loose", "attribute set Default");
    assertThat(done.warnings()).contains("colour", "color");
  }

  @Test
  void aSkuInAnotherCaseFindsTheProductAndDoesNotRenameIt() {
    rig.create("PT-Case", "PT-CAFÉ");
    Import done = rig.run("sku,name,qty\n pt-CASE ,Other,9\nPT-CAFE,Plain,1\n").ended();
    assertThat(shop.product("PT-Case").path("sku").asText()).isEqualTo("PT-Case");
    assertThat(shop.stockItem("PT-Case").path("qty").asInt()).isEqualTo(9);
    assertThat(done.row(2).path("status").asText()).isEqualTo("completed");
    assertThat(shop.value("PT-CAFÉ", "name")).isEqualTo("Item PT-CAFÉ");
  }

  @Test
  void skusWithCommasAndSlashesAreFound() {
    String[] skus =
        IntStream.range(0, 25).mapToObj(i -> "PT/" + i + ",a+b c").toArray(String[]::new);
    rig.create(skus);
    rig.run(
            Arrays.stream(skus)
                .map(sku -> "\"" + sku + "\",Text\n")
                .collect(joining("", "sku,description\n", "")))
        .endsWith("25 completed");
    assertThat(shop.value(skus[24], "description")).isEqualTo("Text");
  }

  @Test
  void rowsOfOneSkuApplyAsOneInFileOrderWhereverTheyStand() {
    String between =
        IntStream.range(0, 120).mapToObj(i -> "PT-F" + i + ",F" + i + ",1,\n").collect(joining());
    String file =
        "sku,name,price,meta_title\nPT-9,Nine,10,First\n" + between + "PT-9,,oops,Bad\nPT-9,,15,\n";
    rig.run(file).endsWith("122 completed, 1 failed");
    assertThat(Stream.of("price", "meta_title").map(code -> shop.value("PT-9", code)))
        .containsExactly("15", "First");
    rig.run(file).endsWith("122 unchanged, 1 failed");
  }

  @Test
  void aBlankCellKeepsAndTheEmptyValueClears() {
    rig.run(
            "sku,name,price,meta_title,description,special_price,weight\nPT-10,Ten,10,Title,Text,8,2\n")
        .endsWith("1 completed");
    rig.run(
            "sku,meta_title,description,special_price,weight,price\nPT-10,,__EMPTY__VALUE__,__EMPTY__VALUE__,__EMPTY__VALUE__,0\n")
        .endsWith("1 completed");
    assertThat(
            Stream.of("meta_title", "description", "special_price", "weight", "price")
                .map(code -> shop.value("PT-10", code)))
        .containsExactly("Title", "", "", "", "0");
    assertThat(rig.run("sku,price\nPT-10,__EMPTY__VALUE__\n").endsWith("1 failed").failure(2))
        .contains("cannot be without");
  }

  @Test
  void aMadeUrlKeyAvoidsATakenOneAndAGivenOneNamesItsOwner() {
    rig.run("sku,name,price\nPT-U1,Oak stool,1\nPT-U2,Oak stool,1\nPT-U4,椅子,1\n")
        .endsWith("3 completed");
    assertThat(Stream.of("PT-U1", "PT-U2", "PT-U4").map(sku -> shop.value(sku, "url_key")))
        .containsExactly("oak-stool", "oak-stool-pt-u2", "pt-u4");
    assertThat(
            rig.run("sku,name,price,url_key\nPT-U3,Three,1,Oak Stool\n")
                .endsWith("1 failed")
                .failure(2))
        .contains("oak-stool", "PT-U1");
    rig.run("sku,name\nPT-U1,Ash stool\n").endsWith("1 completed");
    assertThat(shop.value("PT-U1", "url_key")).isEqualTo("oak-stool");
  }

  @Test
  void categoriesAreCreatedOnceAndGetUrlKeysOfTheirOwn() {
    String many =
        IntStream.range(0, 150)
            .mapToObj(i -> "PT-C" + i + ",C" + i + ",1,Default Category/Shared/Shelf\n")
            .collect(joining());
    rig.run(
            "sku,name,price,categories\n"
                + many
                + "PT-CA,A,1,\"Default Category/Audio\\/Video,Default Category/Audio Video,Default Category/家具,Default Category/Nuts, Bolts\"\n")
        .endsWith("151 completed");
    assertThat(shop.search("/categories/list", "name", "Shelf")).hasSize(1);
    assertThat(shop.categories("PT-CA"))
        .containsExactlyInAnyOrder("Audio/Video", "Audio Video", "家具", "Nuts, Bolts");
    assertThat(
            rig.run("sku,categories\nPT-CA,Defualt Category/X\n").endsWith("1 failed").failure(2))
        .contains("Did you mean \"Default Category\"");
  }

  @Test
  void variantsLandBeforeTheirParentWhichIsInStock() {
    String file =
        """
        sku,product_type,name,price,color,qty,visibility,configurable_variations
        PT-K,configurable,Shirt,30,,0,4,"sku=pt-k-r,color=Red|sku=PT-K-B,color=blue"
        PT-K-R,simple,Shirt,10,Red,5,1,
        PT-K-B,simple,Shirt,10,Blue,5,1,
        """;
    rig.run(file).endsWith("3 completed");
    assertThat(shop.product("PT-K").at("/extension_attributes/configurable_product_links"))
        .hasSize(2);
    assertThat(shop.stockItem("PT-K").path("is_in_stock").asBoolean()).isTrue();
    assertThat(shop.value("PT-K", "url_key")).isEqualTo("shirt");
    rig.run(file).endsWith("3 unchanged");
    assertThat(
            rig.run("sku,price\nPT-K,99\n")
                .endsWith("1 skipped")
                .row(2)
                .path("result_message")
                .asText())
        .contains("works out");
  }

  @Test
  void aParentFailsIfAVariantFailedHasNoValueOrIsAnothersTwin() {
    Import done =
        rig.run(
                """
        sku,product_type,name,price,color,configurable_variations
        PT-V1,simple,V1,oops,Red,
        PT-V2,simple,V2,1,,
        PT-V3,simple,V3,1,Red,
        PT-V4,simple,V4,1,Red,
        PT-P1,configurable,P1,,,"sku=PT-V1,color=Red"
        PT-P2,configurable,P2,,,"sku=PT-V2,color=Red"
        PT-P3,configurable,P3,,,"sku=PT-V3,color=Red|sku=PT-V4,color=Red"
        """)
            .endsWith("3 completed, 4 failed");
    assertThat(done.failure(6)).contains("PT-V1", "line 2");
    assertThat(done.failure(7)).contains("PT-V2", "no color");
    assertThat(done.failure(8)).contains("PT-V4", "same color", "PT-V3");
    assertThat(shop.search("/products", "sku", "PT-P%")).isEmpty();
  }

  @Test
  void deleteRemovesAndWhatIsGoneIsUnchanged() {
    rig.create("PT-D1", "PT-D/2");
    rig.run("sku,price\npt-d1,not read\nPT-D/2,\nPT-D3,\n", "'importBehaviour':'delete'")
        .endsWith("2 completed, 1 unchanged");
    assertThat(shop.search("/products", "sku", "PT-D%")).isEmpty();
  }

  @Test
  void rulesRunInSortOrderBeforeTheValuesAreChecked() {
    rig.send(
            "sku,name,price,note,product_online,meta_title\npt_r1,plain chair,10,x,No,LOUD\n"
                .getBytes(UTF_8),
            """
        'convertingRules':[{'identifier':'uppercase_string','applyTo':['sku'],'sort':20},
          {'identifier':'string_replace','applyTo':['sku'],'parameters':{'search':'pt_','replace':'pt-'},'sort':10},
          {'identifier':'uppercase_first_character','applyTo':['name']},{'identifier':'remove_field','applyTo':['note']},
          {'identifier':'yes_no_to_bool','applyTo':['product_online']},{'identifier':'lowercase_string','applyTo':['meta_title']}]""")
        .endsWith("1 completed");
    assertThat(
            Stream.of("sku", "name", "status", "meta_title").map(code -> shop.value("PT-R1", code)))
        .containsExactly("PT-R1", "Plain chair", "2", "loud");
  }

  @Test
  void aStockStatusNeverDisablesAProduct() {
    rig.create("ST-9");
    assertThat(rig.run("sku,qty,status\nST-9,0,0\n", "'importType':'auto'").stopped())
        .contains("--type");
    assertThat(rig.run("sku,status\nST-9,Out of stock\n").endsWith("1 failed").failure(2))
        .contains("is_in_stock");
    assertThat(shop.value("ST-9", "status")).isEqualTo("1");
  }

  @Test
  void listsWithOtherSignsBetweenTheirEntriesMakeNoOddNames() {
    shop.addAttribute("fabrics", "multiselect");
    rig.run(
            Rig.NEW
                + ",categories,fabrics\nLS-1,Ls,1,Default Category/A|B | default category/C;Default Category/D,\"Cotton,Wool\"\n",
            "'createMissingOptions':true")
        .endsWith("1 completed");
    assertThat(shop.categories("LS-1")).containsExactlyInAnyOrder("A|B", "C", "D");
    assertThat(shop.label("LS-1", "fabrics")).isEqualTo("Cotton|Wool");
  }

  @Test
  void aJsonNumberKeepsItsMeaningWhenCopiedAndAListOfNumbersIsNoPrice() {
    rig.create("JN-1", "JN-2", "JN-3");
    rig.send(
            "[{\"sku\":\"JN-1\",\"net\":1.234},{\"sku\":\"JN-2\",\"net\":\"2,50\"},{\"sku\":\"JN-3\",\"net\":[12,50]}]"
                .getBytes(UTF_8),
            "'convertingRules':[{'identifier':'template','applyTo':['price'],'parameters':{'template':'{net}'}}]")
        .endsWith("2 completed, 1 failed");
    assertThat(Stream.of("JN-1", "JN-2", "JN-3").map(sku -> shop.value(sku, "price")))
        .containsExactly("1.234", "2.5", "10");
  }
}
