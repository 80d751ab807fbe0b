package dev.sluice.launcher.changes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.bus.Wire;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApprovalTest extends RigTest {
  @Override
  protected Rig rig(Path folder) {
    Shop both = new Shop();
    return new Rig(
        folder,
        both,
        "stores: {careful: {" + both.yaml() + ", guards: {maxPriceChangePercent: 50}}}",
        Map.of());
  }

  @Test
  void aTypeWithNoUndoSaysSoBeforeItWrites() {
    shop.api()
        .post(
            "/customers",
            Http.json(
                "{'customer':{'email':'ada@example.com','firstname':'Ada','lastname':'Test','website_id':1}}"))
        .ok();
    String file =
        "_email,_website,firstname,lastname,street,city,postcode,country_id,telephone\nada@example.com,base,Ada,Test,1 High Street,Leeds,LS1 1AA,GB,555\n";
    String warning = "An import of the type customer_address cannot be undone.";
    String guessed = "'importType':'auto'";

    assertThat(
            rig.api
                .post(
                    "/V1/import/sample",
                    Import.request(file.getBytes(UTF_8), "'import':{" + guessed + "}"))
                .text())
        .contains(warning);
    assertThat(rig.run(file, guessed + ",'mode':'preview'").ended().warnings()).contains(warning);
    assertThat(rig.run(file, guessed + ",'mode':'approval'").awaitingApproval().warnings())
        .contains(warning);
    assertThat(rig.run(file, guessed + ",'undoAt':'2090-01-01T08:00Z'").stopped())
        .contains(warning);
  }

  @Test
  void aPreviewShowsLabelsAndErrorsAndMakesNotEvenACategory() {
    rig.create("PV-1", "PV-2", "PV-3");
    Import preview =
        rig.run(
                "sku,name,price,color,categories\nPV-1,,1000,Mauve,default category/Unmade\nPV-2,,10,,\nPV-3,,9,Red,\nPV-4,Four,4,,\nPV-5,,5,,\n",
                "'mode':'preview','createMissingOptions':true,'guards':{'maxPriceChangePercent':20}")
            .endsWith("1 unchanged, 3 skipped, 1 failed");
    assertThat(shop.writes()).isEmpty();
    assertThat(preview.changes(2))
        .containsExactlyInAnyOrder(
            "price: 10 -> 1000",
            "color: (none) -> Mauve",
            "categories: (none) -> Default Category/Unmade");
    assertThat(preview.failure(6)).contains("needs a name");
    JsonNode summary = rig.api.get(preview.path() + "/summary").ok();
    assertThat(((ObjectNode) summary.deepCopy()).remove(List.of("largest_price_moves")))
        .isEqualTo(
            Http.json(
                "{'creates':1,'updates':2,'deletes':0,'updates_by_field':{'color':2,'price':2,'categories':1},'hindered':{}}"));
    assertThat(summary.path("largest_price_moves").findValues("percent"))
        .extracting(JsonNode::asInt)
        .containsExactly(9900, -10);
    assertThat(preview.status().at("/guards/0/rows").findValuesAsText("key"))
        .containsExactly("PV-1");
    assertThat(preview.rows("search=mauv"))
        .extracting(row -> row.path("key").asText())
        .containsExactly("PV-1");
    assertThat(preview.rows("changed=true")).hasSize(3);
    assertThat(rig.api.get("/V1/history?sku=PV-1").ok().path("items")).hasSize(1);
    assertThat(rig.api.post(preview.path() + "/undo", "").status()).isEqualTo(409);
  }

  @Test
  void aValueThatMovedBeforeTheApprovalIsAConflictUntilItsRowIsSentAgain() {
    rig.create("AP-1", "AP-2", "AP-3");
    Import held =
        rig.run("sku,price,name\nAP-1,11,\nAP-2,12,\nAP-3,13,Item AP-3\n", "'mode':'approval'")
            .awaitingApproval();
    assertThat(held.row(2).path("status").asText()).isEqualTo("pending");
    assertThat(held.changes(2)).containsExactly("price: 10 -> 11");
    assertThat(shop.writes()).isEmpty();
    rig.run("sku,price,name\nAP-2,99,\nAP-3,,Renamed\n").endsWith("2 completed");
    held.approve().endsWith("1 completed, 2 failed");
    assertThat(held.failure(3)).contains("was \"10\"", "now \"99\"", "row has \"12\"");
    assertThat(held.row(4).path("error_code").asText()).isEqualTo("conflict");
    assertThat(
            List.of(
                shop.value("AP-1", "price"),
                shop.value("AP-2", "price"),
                shop.value("AP-3", "name")))
        .containsExactly("11", "99", "Renamed");
    assertThat(held.status().path("approved_by").asText()).isEqualTo("default");
    assertThat(rig.api.post(held.path() + "/approve", "").status()).isEqualTo(409);
    rig.api.post(held.path() + "/retry", "").ok();
    held.endsWith("3 completed");
    assertThat(held.changes(3)).containsExactly("price: 99 -> 12");
  }

  @Test
  void aRowThatTakesTwoPassesHasNoConflictWithItself() {
    rig.create("TP-1");
    rig.run(
            Rig.NEW + ",related_skus,associated_skus\nTP-1,Renamed,11,TP-2,\nTP-2,Group,,,TP-1\n",
            "'mode':'approval'")
        .approve()
        .endsWith("2 completed");
    assertThat(shop.product("TP-1").findValuesAsText("linked_product_sku")).containsExactly("TP-2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "A | sku,price;#1,1000;#2,11 | 'guards':{'maxPriceChangePercent':50} | maxPriceChangePercent",
        "B | sku,special_price;#1,0.09;#2,9 | 'guards':{'max_price_change_percent':'50'} | maxPriceChangePercent",
        "C | sku,tier_price_qty,tier_price;#1,5,90%;#2,5,9 | 'importType':'advanced_pricing','guards':{'maxPriceChangePercent':50} | maxPriceChangePercent",
        "D | sku;#1;#9 | 'importBehaviour':'delete','guards':{'maxDeletes':0} | maxDeletes",
        "E | sku,qty;#1,0;#2,5 | 'importType':'stock','guards':{'maxOutOfStockPercent':49} | maxOutOfStockPercent",
        "I | sku,qty;#1,0;#2,5;#3,5;#4,5 | 'importType':'stock','guards':{'maxOutOfStockPercent':49} | maxOutOfStockPercent",
        "F | sku,product_online;#1,2;#2,1 | 'guards':{'maxOutOfStockPercent':49} | maxOutOfStockPercent",
        "G | sku,price;#1,1;#2,11 | 'store':'careful','applyWhileStaging':true | maxPriceChangePercent",
        "H | sku,price;#1,1;#2,11 | 'store':'careful','guards':{'maxPriceChangePercent':100} | maxPriceChangePercent"
      })
  void aTrippedGuardHoldsTheWholeImportAndNamesItsRows(
      String name, String file, String options, String guard) {
    rig.create(name + "-1", name + "-2");
    Import held =
        rig.run(file.replace(';', '\n').replace("#", name + "-"), options).awaitingApproval();
    assertThat(shop.writes()).isEmpty();
    assertThat(held.status().path("guards").findValuesAsText("guard")).containsExactly(guard);
    assertThat(held.status().path("guards").findValuesAsText("key")).containsExactly(name + "-1");
    assertThat(held.approve().ended().row(2).path("status").asText()).isEqualTo("completed");
  }

  @Test
  void anImportWithinItsGuardsGoesOnAndACorrectionMeetsThemToo() {
    rig.create("IN-1", "IN-2");
    Import run =
        rig.run("sku,price\nIN-1,15\nIN-2,dear\n", "'guards':{'maxPriceChangePercent':50}")
            .endsWith("1 completed, 1 failed");
    rig.api
        .send(
            "PUT",
            "/V1/import/operation-id/" + run.row(3).path("uuid").asText(),
            Wire.object().put("serialized_data", "{\"price\":\"1500\"}"))
        .ok();
    rig.api.post(run.awaitingApproval().path() + "/cancel", "").ok();
    run.endsWith("1 completed, 1 skipped");
    assertThat(shop.value("IN-2", "price")).isEqualTo("10");
  }

  @Test
  void aGuardThatIsNotUnderstoodRefusesTheRequest() {
    for (String options :
        List.of(
            "'guards':{'price':5}",
            "'guards':{'maxDeletes':-1}",
            "'mode':'dry'",
            "'mode':'preview','applyWhileStaging':true")) {
      assertThat(
              rig.api
                  .post(
                      "/V1/import/csv",
                      Import.request("sku\nA".getBytes(UTF_8), "'import':{" + options + "}"))
                  .status())
          .as(options)
          .isEqualTo(400);
    }
  }
}
