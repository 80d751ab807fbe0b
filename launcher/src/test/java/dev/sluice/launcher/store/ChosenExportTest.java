package dev.sluice.launcher.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChosenExportTest extends RigTest {
  private static final String EXPORT = "/V1/stores/default/export";

  @BeforeAll
  void fill() {
    shop.faults().module(true);
    rig.run(
            """
            sku,store_view_code,name,price,qty,is_in_stock,categories,description
            00123,,=Kettle,1.2340,5,0,Default Category/Kitchen/Kettles,"one
            two "
            00123,de,Wasserkocher,,,,,
            "PAN,1",,Pan,20,3,1,Default Category/Kitchen,%s
            HOSE,,Hose,30,2,1,Default Category/Garden,_x0041_
            """
                .formatted(
                    IntStream.range(0, 9000).mapToObj(Integer::toString).collect(joining(" "))))
        .endsWith("4 completed");
    rig.run(
            """
            email,firstname,lastname,group_id,dob,gender,password_hash,_address_street,_address_city,_address_postcode,_address_country_id,_address_telephone
            ann@example.com,Ann,-Lee,Wholesale,1990-04-03,Female,%s:salt:1,"1 Way
            Flat 2",Leeds,01234,GB,+44 113
            bob@example.com,Bob,Ray,,,,,,,,,
            """
                .formatted("ab".repeat(32)),
            "'importType':'customer_composite'")
        .endsWith("2 completed");
  }

  private List<String> lines(String query) {
    Http.Answer answer = rig.api.get(EXPORT + "?" + query);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.text().lines().toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void filtersChooseTheRows(boolean module) {
    shop.faults().module(module);
    String prices = "type=product&columns=price&";
    assertThat(
            lines(
                prices
                    + "category=Default+Category/Kitchen&attribute_set=default&changedSince=2020-01-01"))
        .containsExactly("sku,price", "00123,1.2340", "\"PAN,1\",20");
    assertThat(lines(prices + "changedSince=2999-01-01")).containsExactly("sku,price");
    assertThat(lines(prices + "skus=hose%0A00123&category=Default+Category/Garden"))
        .containsExactly("sku,price", "HOSE,30");
    assertThat(lines("type=product&columns=name&skus=00123"))
        .containsExactly("sku,store_view_code,name", "00123,,=Kettle", "00123,de,Wasserkocher");
    assertThat(lines("type=stock&category=Default+Category/Garden"))
        .containsExactly("source_code,sku,status,quantity", "default,HOSE,1,2");
    assertThat(
            lines(
                "type=customer&emails=ANN@example.com&columns=lastname,group_id&changedSince=2020-01-01"))
        .containsExactly(
            "email,_website,lastname,group_id", "ann@example.com,base,\" -Lee\",Wholesale");
    assertThat(lines("type=customer&changedSince=2999-01-01")).hasSize(1);
  }

  @Test
  void aBodyTakesALongListOfSkus() {
    ObjectNode body = Http.json("{'type':'product','columns':['price']}");
    IntStream.range(0, 450)
        .forEach(at -> body.withArrayProperty("skus").add(at == 420 ? "PAN,1" : "NONE-" + at));
    assertThat(rig.api.post(EXPORT, body).text().lines())
        .containsExactly("sku,price", "\"PAN,1\",20");
    assertThat(rig.api.post(EXPORT + "?category=3", body).status()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      product;          format=xlsx;                   4
      product;          columns=qty,name,min_cart_qty; 4
      stock;            format=xlsx&columns=quantity;  3
      customer;         format=csv;                    2
      customer;         format=xlsx;                   2
      customer_address; format=csv;                    1
      """)
  void anExportImportsAgainUnchanged(String type, String query, int rows) throws Exception {
    byte[] file =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(
                        URI.create(rig.api.base() + EXPORT + "?type=" + type + "&" + query))
                    .header("Authorization", "Bearer " + rig.api.token())
                    .build(),
                HttpResponse.BodyHandlers.ofByteArray())
            .body();
    Import again = rig.send(file, "'import':{'importType':'auto'}").endsWith(rows + " unchanged");
    assertThat(again.status().path("entity_type").asText()).isEqualTo(type);
    assertThat(again.warnings()).doesNotContain("not known");
  }

  @Test
  void choicesNameWhatAnExportTakes() {
    JsonNode products = rig.api.get(EXPORT + "/choices?type=product").ok();
    assertThat(products.path("columns").path(0))
        .isEqualTo(Http.json("{'code':'sku','label':'SKU','group':'Basics','key':true}"));
    assertThat(products.path("columns").findValuesAsText("code"))
        .containsExactlyInAnyOrder(lines("type=product").get(0).split(",", -1));
    assertThat(products.path("categories").toString()).contains("Default Category/Kitchen/Kettles");
    assertThat(products.path("attribute_sets").toString()).contains("Default");
    assertThat(rig.api.get(EXPORT + "/choices?type=customer").text())
        .contains("Date of Birth")
        .doesNotContain("password");
    assertThat(rig.api.get(EXPORT + "?type=customer&columns=password_hash").status())
        .isEqualTo(400);
  }
}
