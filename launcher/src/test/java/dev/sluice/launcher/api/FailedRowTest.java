package dev.sluice.launcher.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.shared.bus.Wire;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailedRowTest extends RigTest {
  private Http.Answer correct(Import run, int line, String cells) {
    return rig.api.send(
        "PUT",
        "/V1/import/operation-id/" + run.row(line).path("uuid").asText(),
        Wire.object().put("serialized_data", Http.json(cells).toString()));
  }

  @Test
  void aCorrectedRowLandsAndSoDoesTheParentThatFailedForItsSake() {
    Import run =
        rig.run(
                "sku,name,price,product_type,associated_skus\nFIX-SET,Fix set,,grouped,FIX-1=1\nFIX-1,Fix one,ten,simple,\nFIX-2,Fix two,-,simple,\n")
            .endsWith("3 failed");
    assertThat(
            correct(
                    run,
                    3,
                    "{'sku':'FIX-1','name':'Fix one','price':'10.50','product_type':'simple'}")
                .text())
        .isEqualTo("[]");
    run.endsWith("2 completed, 1 failed");
    assertThat(shop.value("FIX-1", "price")).isEqualTo("10.5");
    assertThat(shop.product("FIX-SET").path("product_links").findValuesAsText("linked_product_sku"))
        .containsExactly("FIX-1");
    assertThat(correct(run, 3, "{'sku':'FIX-1'}").status()).isEqualTo(409);
    correct(run, 4, "{'sku':'FIX-2','name':'Fix two','price':'2','weight':'3'}").ok();
    run.endsWith("3 completed");
    JsonNode one = rig.api.get("/V1/import/operation/" + run.row(4).path("uuid").asText()).ok();
    assertThat(one.at("/items/0/serialized_data").asText()).contains("\"weight\":\"3\"");
    assertThat(one.path("errors")).isEmpty();
  }

  @Test
  void aCorrectedRowDoesNotOverwriteALaterRowOfItsProduct() {
    rig.create("ORDER-1");
    Import run = rig.run("sku,price\nORDER-1,x\nORDER-1,30\n").ended();
    correct(run, 2, "{'sku':'ORDER-1','price':'20'}").ok();
    assertThat(run.ended().status().at("/counts/failed").asInt()).isZero();
    assertThat(shop.value("ORDER-1", "price")).isEqualTo("30");
  }

  @Test
  void retrySendsEveryFailedRowAgainstTheStoreAsItIsNow() {
    Import run =
        rig.run("sku,qty\nLATE-1,4\nLATE-2,6\nLATE-3,8\n", "'importType':'stock'")
            .endsWith("3 failed");
    assertThat(rig.api.get(run.path() + "/failures").ok().at("/causes/0/count").asInt())
        .isEqualTo(3);
    rig.create("LATE-1", "LATE-2");
    rig.api.post(run.path() + "/retry", "").ok();
    run.endsWith("2 completed, 1 failed");
    assertThat(shop.levels("LATE-2")).containsExactly("default 6 in");
  }

  @Test
  void theFailedFileIsSafeInASpreadsheetAndImportsWithItsValuesExact() {
    Import run =
        rig.run(
                "sku;name;price;meta_title;meta_keyword\nSAFE-1;=1+1;1.234,50;'@home;-5% \"off\"\nSAFE-2;Two;2,25;\"+a\nb\";'plain\n",
                "'mapping':[{'targetPath':'color','targetValue':'Teal'}]")
            .endsWith("2 failed");
    String file = rig.api.get(run.path() + "/failed.csv").text();
    assertThat(file).contains("_line", "_error", "'=1+1", "''@home", "'+a");
    rig.run(file, "'createMissingOptions':true").endsWith("2 completed");
    assertThat(
            Stream.of("name", "price", "meta_title", "meta_keyword")
                .map(code -> shop.value("SAFE-1", code)))
        .containsExactly("=1+1", "1234.5", "'@home", "-5% \"off\"");
    assertThat(shop.value("SAFE-2", "meta_keyword")).isEqualTo("'plain");
  }
}
