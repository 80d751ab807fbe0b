package dev.sluice.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ProductsTest {
  private static final String GIF = "R0lGODlhAQABAAAAACw=";

  @RegisterExtension final TestStore store = new TestStore();

  @Test
  void answersDoneWhileItDropsAndBendsValues() {
    var saved =
        store.save(
            "sku-1",
            "'name':'🪑"
                + "n".repeat(300)
                + "','custom_attributes':{'nothing':'x','manufacturer':5,'color':999,'news_from_date':'03/04/2026','category_ids':[2,77]}");

    assertThat(saved.object().getString("sku")).isEqualTo("sku-1");
    assertThat(saved.object().getString("name")).startsWith("????n").hasSize(255);
    assertThat(
            Stream.of("nothing", "manufacturer", "color", "news_from_date", "category_ids")
                .map(code -> TestStore.custom(saved, code)))
        .containsExactly(null, null, "999", "2026-03-04 00:00:00", JsonArray.of("2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'price':'12,50'                                                    | 400 | The "float" type was expected
      'price':-1                                                         | 400 | 0 or greater
      'colour':'x'                                                       | 500 | Internal Error
      'attribute_set_id':99                                              | 400 | Invalid product data
      'custom_attributes':{'color':'Black'}                              | 400 | "color" has invalid value
      'custom_attributes':{'url_key':'SKU 2'}                            | 400 | URL key
      'extension_attributes':{'website_ids':[9]}                         | 400 | unable to be saved
      'product_links':[{'sku':'SKU-1','linked_product_sku':'none'}]      | 404 | SKU doesn't exist
      'options':[{'product_sku':'SKU-1','title':'Note','type':'field'}]  | 400 | Invalid option value
      'media_gallery_entries':[{'file':'/a/_/a.jpg'}]                    | 400 | image content is invalid
      """)
  void aRefusedSaveChangesNothing(String members, int status, String words) {
    String before = store.get("products/SKU-1").text();

    var reply = store.save("SKU-1", "'name':'Other'," + members);

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.message()).contains(words);
    assertThat(store.get("products/SKU-1").text()).isEqualTo(before);
  }

  @Test
  void aStoreViewFollowsTheDefaultUntilItHasAValue() {
    store.save("SKU-1", "'custom_attributes':{'description':'Text','meta_title':'Title'}");
    store.post(
        "/rest/de/V1/products",
        "{'product':{'sku':'SKU-1','name':'Stuhl','status':2,'custom_attributes':{'description':'Deutsch','meta_title':''}}}");
    var german =
        store.post(
            "/rest/de/V1/products",
            "{'product':{'sku':'SKU-1','custom_attributes':{'description':null}}}");
    store.post("/rest/V1/products", "{'product':{'sku':'SKU-1','name':'Oops'}}");

    assertThat(german.object().getString("name")).isEqualTo("Stuhl");
    assertThat(TestStore.custom(german, "description")).isEqualTo("Text");
    assertThat(TestStore.custom(german, "meta_title")).isNull();
    assertThat(store.get("/rest/fr/V1/products/SKU-1?fields=name,status").text())
        .isEqualTo("{\"name\":\"SKU-1\",\"status\":2}");
    assertThat(store.get("products/SKU-1?fields=name,status").text())
        .isEqualTo("{\"name\":\"SKU-1\",\"status\":1}");
  }

  @Test
  void aRedirectKeepsItsAddressFromOtherProducts() {
    store.save("SKU-1", "'custom_attributes':{'url_key':'moved','save_rewrites_history':1}");
    store.save("SKU-2", "'custom_attributes':{'url_key':'gone'}");

    assertThat(store.create("A", "'custom_attributes':{'url_key':'sku-1'}").status())
        .isEqualTo(400);
    assertThat(store.create("B", "'custom_attributes':{'url_key':'sku-2'}").status())
        .isEqualTo(200);
    assertThat(store.create("C", "'visibility':1,'custom_attributes':{'url_key':'moved'}").status())
        .isEqualTo(200);
    assertThat(skus(TestStore.filter(0, 0, "url_key", "in", "moved,sku-3")))
        .containsExactly("SKU-1", "SKU-3", "C");
  }

  @Test
  void servesAnImageToAnyoneAndAPlaceholderOnceItIsRemoved() throws IOException {
    store.save(
        "SKU-1",
        "'media_gallery_entries':[{'content':{'base64_encoded_data':'"
            + GIF
            + "','type':'image/gif','name':'ab.gif'}}]");
    String path = "/media/catalog/product/a/b/ab.gif";

    var download = URI.create(store.sandbox().url() + path).toURL().openConnection();
    try (var bytes = download.getInputStream()) {
      assertThat(download.getContentType()).isEqualTo("image/gif");
      assertThat(bytes.readAllBytes()).isEqualTo(Base64.getDecoder().decode(GIF));
    }

    store.save("SKU-1", "'media_gallery_entries':[]");
    try (var placeholder = URI.create(store.sandbox().url() + path).toURL().openStream()) {
      assertThat(placeholder.readAllBytes())
          .isNotEmpty()
          .isNotEqualTo(Base64.getDecoder().decode(GIF));
    }
  }

  @Test
  void aSkuWithOtherAccentsIsTheSameProduct() {
    int id = store.create("CAFÉ", "'status':1").object().getInteger("id");

    assertThat(store.get("products/cafe").object().getString("sku")).isEqualTo("CAFÉ");
    assertThat(store.get("products?" + TestStore.filter(0, 0, "sku", "in", "cafe,x")).text())
        .contains("\"total_count\":1");
    assertThat(store.get("products?" + TestStore.filter(0, 0, "sku", "like", "%fè")).text())
        .contains("\"total_count\":1");
    assertThat(store.save("CAFE", "'status':1").object().getMap())
        .containsEntry("id", id)
        .containsEntry("sku", "CAFE");
  }

  @ParameterizedTest
  @CsvSource({"cafÉ, 0", "café, 1", "CAFE, 1"})
  void priceRoutesLowerCaseOnlyAscii(String sku, int rejections) {
    store.create("CAFÉ", "'status':1");
    String price = "{'prices':[{'sku':'" + sku + "','price':3,";
    String tier =
        "'price_type':'fixed','website_id':0,'customer_group':'all groups','quantity':2}]}";

    assertThat(store.post("products/base-prices", price + "'store_id':0}]}").array())
        .hasSize(rejections);
    assertThat(store.post("products/special-price", price + "'store_id':0}]}").array())
        .hasSize(rejections);
    assertThat(store.post("products/tier-prices", price + tier).array()).hasSize(rejections);
    assertThat(store.post("products/base-prices-information", "{'skus':['" + sku + "']}").array())
        .hasSize(1 - rejections);
  }

  @Test
  void anImageWithNoIdGetsANewFile() {
    String entries =
        "'media_gallery_entries':[{'label':'Front','types':['image'],'content':{'base64_encoded_data':'"
            + GIF
            + "','type':'image/gif','name':'My a.gif'}}]";
    store.save("SKU-1", entries);

    var again = store.save("SKU-1", entries);

    assertThat(TestStore.column(again.object().getJsonArray("media_gallery_entries"), "file"))
        .containsExactly("/M/y/My_a_1.gif");
    assertThat(TestStore.custom(again, "image_label")).isEqualTo("Front");
    assertThat(TestStore.custom(again, "thumbnail")).isEqualTo("no_selection");
  }

  @Test
  void compositesLoseAMemberThatIsDeleted() {
    store.create(
        "K",
        "'type_id':'configurable','extension_attributes':{'configurable_product_options':[{'attribute_id':93,'label':'Color','values':[{'value_index':4}]}],'configurable_product_links':[1,2]}");
    store.create(
        "G",
        "'type_id':'grouped','product_links':[{'sku':'G','link_type':'associated','linked_product_sku':'SKU-1'},{'sku':'G','link_type':'associated','linked_product_sku':'SKU-2'}]");
    store.create(
        "B",
        "'type_id':'bundle','custom_attributes':{'price_view':0},'extension_attributes':{'bundle_product_options':[{'title':'Parts','type':'select','product_links':[{'sku':'SKU-1'},{'sku':'SKU-2'}]}]}");

    store.call("DELETE", "products/SKU-1", "");

    assertThat(
            store.get("products/K?fields=extension_attributes[configurable_product_links]").text())
        .contains("[2]");
    assertThat(store.get("products/G").text()).contains("SKU-2").doesNotContain("SKU-1");
    assertThat(store.get("products/B").text()).contains("SKU-2").doesNotContain("SKU-1");
  }

  @Test
  void aDownloadKeepsItsFileByItsId() {
    store.create(
        "D",
        "'type_id':'downloadable','extension_attributes':{'downloadable_product_links':[{'title':'Manual','link_type':'file','link_file_content':{'file_data':'eA==','name':'a.txt'}}]}");

    store.save(
        "D",
        "'extension_attributes':{'downloadable_product_links':[{'id':1,'title':'Guide','link_type':'file'}]}");

    assertThat(store.get("products/D/downloadable-links").text()).contains("Guide", "/a/_/a.txt");
    assertThat(
            store
                .post(
                    "products/D/downloadable-links/samples",
                    "{'sample':{'title':'S','sample_type':'url','sample_url':'https://example.com/a'}}")
                .message())
        .contains("downloadable_domains");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sku       | in   | sku-3,SKU-1,none | SKU-1 SKU-3
      sku       | neq  | sku-2            | SKU-1 SKU-3
      sku       | like | s_u%2            | SKU-2
      entity_id | gt   | 2                | SKU-3
      entity_id | lteq | 2                | SKU-1 SKU-2
      entity_id | in   | 3,1              | SKU-1 SKU-3
      price     | eq   | 10               | SKU-1 SKU-2 SKU-3
      """)
  void searchesBy(String field, String condition, String value, String found) {
    assertThat(skus(TestStore.filter(0, 0, field, condition, value)))
        .containsExactly((Object[]) found.split(" "));
  }

  @Test
  void joinsFiltersWithOrAndGroupsWithAnd() {
    store.create("A,B", "'type_id':'virtual'");
    String either =
        TestStore.filter(0, 0, "sku", "eq", "a,b")
            + TestStore.filter(0, 1, "sku", "in", "SKU-1,SKU-2");

    assertThat(skus(TestStore.filter(0, 0, "sku", "in", "A,B"))).isEmpty();
    assertThat(skus(either + TestStore.filter(1, 0, "type_id", "eq", "virtual")))
        .containsExactly("A,B");
    assertThat(
            skus(
                either
                    + "&searchCriteria[sortOrders][0][field]=entity_id&searchCriteria[sortOrders][0][direction]=DESC&searchCriteria[pageSize]=2&searchCriteria[currentPage]=2"))
        .containsExactly("SKU-1");
    assertThat(
            store
                .get(
                    "products?searchCriteria[pageSize]=2&searchCriteria[currentPage]=9&fields=items[sku],total_count")
                .text())
        .isEqualTo("{\"items\":null,\"total_count\":4}");
  }

  private List<Object> skus(String criteria) {
    return TestStore.column(
        store.get("products?" + criteria).object().getJsonArray("items"), "sku");
  }
}
