package dev.sluice.launcher.suppliers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.sluice.launcher.rig.Import;
import java.io.IOException;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PresetTest extends SupplierTest {
  private static byte[] file(String name) throws IOException {
    return IOUtils.resourceToByteArray("/suppliers/" + name);
  }

  /** Imports a file, and checks that a second import changes nothing. */
  private Import twice(String name, String options, String counts) throws IOException {
    String changes = "'import':{" + images() + "," + options + "}";
    Import run = rig.send(file(name), changes).endsWith(counts);
    assertThat(rig.send(file(name), changes).ended().status().at("/counts/completed").asInt())
        .isZero();
    return run;
  }

  private void undo(Import run, String like) {
    assertThat(run.undo("{}").ended().status().path("status").asText()).isEqualTo("completed");
    assertThat(shop.search("/products", "sku", like)).isEmpty();
  }

  @Test
  void shopify() throws IOException {
    Import run = twice("shopify.csv", "'importType':'auto'", "8 completed, 1 skipped, 1 failed");
    assertThat(run.warnings()).contains("recognised", "shopify");
    assertThat(family("sh-coat")).isEqualTo("SH-COAT-S,sh-coat-m-blue by color,size");
    assertThat(values("sh-coat", "name", "url_key", "description", "status"))
        .isEqualTo("name=Rain coat url_key=sh-coat description=<p>Dry.</p> status=1");
    assertThat(shop.images("sh-coat"))
        .containsExactly("front.jpg image small_image thumbnail", "side.jpg", "back.jpg");
    assertThat(shop.categories("sh-coat")).containsExactly("Coats");
    assertThat(values("SH-COAT-S", "price", "special_price", "weight", "ean", "visibility"))
        .isEqualTo("price=100 special_price=80 weight=2.2046 ean=4006381333931 visibility=1");
    assertThat(
            values("sh-coat-m-blue", "price", "special_price")
                + shop.levels("sh-coat-m-blue")
                + shop.images("sh-coat-m-blue"))
        .isEqualTo("price=90 special_price=[default 2 in][blue.jpg image small_image thumbnail]");
    assertThat(values("SH-MUG", "status", "url_key", "visibility") + shop.images("SH-MUG"))
        .isEqualTo(
            "status=2 url_key=sh-mug visibility=4[mug.jpg image small_image thumbnail, base.jpg]");
    assertThat(shop.stockItem("sh-card").path("manage_stock").asBoolean()).isFalse();
    assertThat(run.failure(8)).contains("\"Scent\" is no dropdown");
    assertThat(rig.api.get(run.path() + "/failed.csv").text()).contains("candle2.jpg");
    undo(run, "sh-%");
  }

  @Test
  void aRequestsOwnMappingAndRulesComeOnTopAndAnOfferEnds() {
    String csv =
        "Handle,Title,Type,Option1 Name,Option1 Value,Variant Price,Variant Compare At Price\ntop-pen,Pen,Pens,Title,Default Title,%s\n";
    String request =
        "'import':{'preset':'shopify','mapping':[{'targetPath':'categories','targetValue':'Default Category/Office'}]},"
            + "'convertingRules':[{'identifier':'arithmetic','applyTo':['price','special_price'],'parameters':{'multiply':2}}]";
    rig.send(csv.formatted("4,5").getBytes(UTF_8), request).endsWith("1 completed");
    assertThat(values("top-pen", "price", "special_price") + shop.categories("top-pen"))
        .isEqualTo("price=10 special_price=8[Office]");
    rig.run("Handle,Variant Price\ntop-pen,11\n", "'preset':'shopify'").endsWith("1 completed");
    assertThat(values("top-pen", "special_price"))
        .as("with no column for offers")
        .isEqualTo("special_price=8");
    rig.send(csv.formatted("5,").getBytes(UTF_8), request).endsWith("1 completed");
    assertThat(values("top-pen", "price", "special_price")).isEqualTo("price=10 special_price=");
  }

  @Test
  void aBadFirstVariantStillGivesItsProductTheTextsAndRowsOfImagesFollowTheRequest() {
    String csv =
        """
      Handle,Title,Body (HTML),Vendor,Type,Option1 Name,Option1 Value,Variant Price,Image Src
      bad-vest,Vest,Warm,Matt,Vests,Size,S,dear,v1.jpg
      bad-vest,,,,,,M,5,
      bad-vest,,,,,,,,v2.jpg
      bare-vest,Bare,,Matt,,Size,S,5,
      bare-vest,,,,,,,,v3.jpg
      """;
    rig.run(
            csv,
            images()
                + ",'preset':'shopify','mapping':[{'sourcePath':'Vendor','targetPath':'finish','processingRules':[{'identifier':'fill_down'}]}],'variants':{'groupBy':'handle','name':'{finish} {Title}'}")
        .endsWith("6 completed, 1 failed");
    assertThat(
            values("bad-vest", "name", "description")
                + shop.categories("bad-vest")
                + shop.images("bad-vest"))
        .isEqualTo(
            "name=Matt Vest description=Warm[Vests][v1.jpg image small_image thumbnail, v2.jpg]");
    assertThat(shop.images("bare-vest")).containsExactly("v3.jpg image small_image thumbnail");
  }

  @Test
  void aVariableProductTakesATemplatesSkuAndLendsItsWeight() {
    String csv =
        """
      Type,SKU,Name,Parent,Regular price,Weight (lbs),Attribute 1 name,Attribute 1 value(s),Attribute 2 name,Attribute 2 value(s)
      variable,WV,Polo,,,2,Size,"S, M",Finish,"Matt, Gloss"
      variation,WV-S,Polo - S,WV,5,,Size,S,,
      """;
    Import run =
        rig.run(
                csv,
                "'preset':'woocommerce','createMissingOptions':true,'variants':{'groupBy':'group','sku':'C-{group}'}")
            .endsWith("2 completed");
    assertThat(
            family("C-WV")
                + " "
                + values("C-WV", "name", "finish")
                + " "
                + values("WV-S", "weight"))
        .isEqualTo("WV-S by size name=Polo finish= weight=2");
    assertThat(run.warnings()).contains("values of finish").doesNotContain("size");
  }

  @Test
  void woocommerce() throws IOException {
    Import run =
        twice("woocommerce.csv", "'preset':'woocommerce'", "6 completed, 1 skipped, 1 failed");
    assertThat(family("WC-TEE")).isEqualTo("9003,WC-TEE-R by color");
    assertThat(
            values("WC-TEE", "name", "description")
                + shop.categories("WC-TEE")
                + shop.images("WC-TEE"))
        .isEqualTo(
            "name=Tee description=One\nTwo[Tees, Cups, mugs][tee.jpg image small_image thumbnail, tee2.jpg]");
    assertThat(values("WC-TEE-R", "price", "special_price", "weight") + shop.levels("WC-TEE-R"))
        .isEqualTo("price=20 special_price=15 weight=2.7558[default 4 in]");
    assertThat(shop.stockItem("9003").path("manage_stock").asBoolean()).isFalse();
    assertThat(values("WC-CAP", "status", "visibility") + " " + shop.label("WC-CAP", "finish"))
        .isEqualTo("status=2 visibility=2 Matt");
    assertThat(shop.product("WC-CAP").at("/product_links/0/linked_product_sku").asText())
        .isEqualTo("WC-TEE");
    assertThat(shop.product("WC-SET").path("product_links")).hasSize(2);
    assertThat(run.failure(9)).contains("id:77");
    undo(run, "WC-%");
  }

  @Test
  void aFileWithAKeyColumnOrRulesOfItsOwnIsReadAsItIs() throws IOException {
    Import keyed =
        rig.run(
                "Type,SKU,Name,Published,Regular price\nsimple,AS-1,Pin,1,3\n",
                "'importType':'auto'")
            .endsWith("1 failed");
    assertThat(keyed.warnings()).contains("looks like", "woocommerce");
    assertThat(
            rig.send(
                    file("shopify.csv"),
                    "'import':{'importType':'auto'},'convertingRules':[{'identifier':'trim','applyTo':['title']}]")
                .stopped())
        .contains("no key column");
    assertThat(rig.send(file("shopify.csv"), "").stopped()).contains("no column \"sku\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"google.rss", "google.atom", "google.tsv"})
  void google(String name) throws IOException {
    Import run = twice(name, "'importType':'auto'", "4 completed");
    assertThat(family("GM-DRESS") + " " + values("GM-DRESS", "name", "description"))
        .isEqualTo("GM-1,GM-2 by color name=Dress description=Light");
    assertThat(
            values("GM-1", "price", "special_price", "special_to_date", "weight")
                + shop.images("GM-1"))
        .isEqualTo(
            "price=30 special_price=25 special_to_date=2040-02-29 00:00:00 weight=1.6535[d1.jpg image small_image thumbnail, d2.jpg]");
    assertThat(shop.categories("GM-DRESS")).containsExactly("Dresses/Skirts");
    assertThat(shop.stockItem("GM-1").path("manage_stock").asBoolean()).isFalse();
    assertThat(shop.stockItem("GM-2").path("is_in_stock").asBoolean()).isFalse();
    assertThat(run.warnings())
        .as("a colour that is no option, where nothing depends on it")
        .contains("Puce");
    undo(run, "GM-%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bmecat-1.2.xml", "bmecat-2005.xml"})
  void bmecat(String name) throws IOException {
    Import run = twice(name, "'importType':'auto'", "2 completed, 1 failed");
    assertThat(
            values("BM-1", "name", "price", "cost", "ean")
                + " "
                + shop.label("BM-1", "color")
                + " "
                + shop.label("BM-1", "finish"))
        .isEqualTo("name=Hex screw price=0.125 cost=0.08 ean=4006381333931 Black Matt");
    assertThat(shop.categories("BM-1") + "" + shop.images("BM-1"))
        .isEqualTo("[Screws, nuts, Offers][screw.jpg image small_image thumbnail, head.jpg]");
    assertThat(values("BM-2", "price")).isEqualTo("price=7");
    assertThat(run.warnings()).contains("net_customer");
    assertThat(run.rows("status=failed").get(0).path("result_message").asText()).contains("EUR");
    undo(run, "BM-%");
  }

  @Test
  void aBmecatArticlesVariantsAreProductsAndItsPriceIsThatOfItsLowestQuantity() throws IOException {
    Import run = twice("bmecat-variants.xml", "'importType':'auto'", "6 completed, 1 failed");
    assertThat(family("BV-1")).isEqualTo("BV-1-01-M,BV-1-01-S,BV-1-02-M,BV-1-02-S by color,size");
    assertThat(
            values("BV-1-02-M", "price")
                + " "
                + shop.label("BV-1-02-M", "color")
                + " "
                + shop.label("BV-1", "finish"))
        .isEqualTo("price=20 Red Matt");
    assertThat(values("BV-2", "price", "cost")).isEqualTo("price=10 cost=6");
    assertThat(run.rows("status=failed").get(0).path("result_message").asText())
        .contains("cost", "JPY");
    undo(run, "BV-%");
  }

  @Test
  void aGoogleTableMayHaveThePrefixes() {
    rig.run(
            "g:id,g:title,g:price,g:availability,g:color\nGP-1,Pot,4.50 USD,in stock,Red\n",
            "'importType':'auto'")
        .endsWith("1 completed");
    assertThat(values("GP-1", "name", "price") + " " + shop.label("GP-1", "color"))
        .isEqualTo("name=Pot price=4.5 Red");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
    shopify     # Handle,Title,Variant Price,Variant Grams # 1.250
    woocommerce # SKU,Name,Regular price,Weight (g)        # 1.250
    google      # id,title,price,shipping_weight           # 1.250 g
    """)
  void gramsThatMayHaveAThousandsPointAreNotGuessed(String preset, String header, String weight) {
    assertThat(
            rig.run(header + "\ngrams,Sack,5," + weight + "\n", "'preset':'" + preset + "'")
                .endsWith("1 failed")
                .failure(2))
        .contains("weight", "decimalSeparator");
  }

  @Test
  void yml() throws IOException {
    Import run = twice("yml.xml", "'importType':'auto'", "4 completed, 1 failed");
    assertThat(family("700-group")).isEqualTo("700,701 by size");
    assertThat(
            values("700", "price", "special_price", "weight")
                + shop.levels("700")
                + shop.categories("700-group"))
        .isEqualTo("price=50 special_price=40 weight=2.7558[default 3 in][Jackets]");
    assertThat(shop.value("703", "name")).isEqualTo("Drill Acme X1");
    assertThat(run.rows("status=failed").get(0).path("result_message").asText())
        .contains("size", "\"Huge\" is not an option");
    undo(run, "70%");
  }

  @ParameterizedTest
  @CsvSource({
    "shopify, shopify.csv",
    "woocommerce, woocommerce.csv",
    "google, google.rss",
    "bmecat, bmecat-2005.xml",
    "yml, yml.xml"
  })
  void aPrintedPresetIsARequestThatDoesTheSame(String preset, String name) throws IOException {
    ObjectNode copy = Import.request(file(name), "");
    new YAMLMapper().readTree(rig.api.get("/V1/presets/" + preset).text()).forEachEntry(copy::set);
    copy.withObjectProperty("import").put("importBehaviour", "add");
    JsonNode named =
        rig.api
            .post(
                "/V1/import/sample",
                Import.request(file(name), "'import':{'preset':'" + preset + "'}"))
            .ok();
    assertThat(named.path("converted"))
        .isNotEmpty()
        .isEqualTo(rig.api.post("/V1/import/sample", copy).ok().path("converted"));
  }
}
