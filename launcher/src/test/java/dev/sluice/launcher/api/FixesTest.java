package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixesTest extends RigTest {
  private static final String MARKUP =
      "{'identifier':'arithmetic','applyTo':['price'],'parameters':{'multiply':2}}";

  @BeforeAll
  void addAttributes() {
    shop.addAttribute("fabric", "multiselect", "Cotton", "Linen");
    shop.addAttribute("screen", "select", "24\" wide", "Small");
  }

  private JsonNode cause(Import failed) {
    return rig.api.get(failed.path() + "?wait=100").ok().path("counts").path("failed").asInt() == 0
        ? MissingNode.getInstance()
        : rig.api.get(failed.path() + "/failures").ok().at("/causes/0");
  }

  private Http.Answer ask(Import failed, String fix) {
    return rig.api.post(
        failed.path() + "/fix",
        Http.json("{" + fix + "}").put("cause", cause(failed).path("cause").asText()));
  }

  private JsonNode fix(Import failed, String fix) {
    return ask(failed, fix).ok();
  }

  /** A request with its own rules, and with what a fix had it remember. */
  private Import again(String csv, String rules, JsonNode fixed) {
    ObjectNode request = Import.request(csv.getBytes(UTF_8), "'convertingRules':[" + rules + "]");
    fixed
        .at("/remember/convertingRules")
        .forEach(request.withArrayProperty("convertingRules")::add);
    fixed.at("/remember/import").forEachEntry(request.withObjectProperty("import")::set);
    return Import.start(rig.api, request);
  }

  private Import run(String csv, String rules) {
    return again(csv, rules, MissingNode.getInstance());
  }

  @Test
  void aCauseListsItsValuesAndOneIsReplacedInAllItsRows() {
    Import failed =
        rig.send(
            "sku,name,price,Farbe\nFA-1,A1,1,Bleu\nFA-2,A2,1,Grean\nFA-3,A3,1,Grean\n"
                .getBytes(UTF_8),
            "'import':{'mapping':[{'sourcePath':'Farbe','targetPath':'color'}]}");
    assertThat(cause(failed).toString().replace('"', '\''))
        .contains(
            "'column':'color'",
            "'fixes':['replace','create_option','skip']",
            "'values':[{'value':'Grean','count':2,'suggestion':'Green'},{'value':'Bleu','count':1,'suggestion':null}]");
    assertThat(
            fix(failed, "'action':'replace','value':'Grean','with':'Green'").path("fixed").asInt())
        .isEqualTo(2);
    failed.endsWith("2 completed, 1 failed");
    assertThat(shop.label("FA-3", "color")).isEqualTo("Green");

    JsonNode skipped = fix(failed, "'action':'skip'");
    assertThat(failed.endsWith("2 completed, 1 skipped").row(2).path("result_message").asText())
        .contains("skipped by", "Bleu");
    again(Rig.NEW + ",color\nFA-4,A4,1,Bleu\nFA-5,A5,1,Red\n", "", skipped)
        .endsWith("1 completed, 1 skipped");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      1; price;  ask;            ask;    6;     price;  12
      2; price;  -3;             -6;     6;     price;  6
      3; price,fabric; `1,Cotton|Linnen`; Linnen; Linen; fabric; Cotton|Linen
      4; price,additional_attributes; `1,"fabric=Linen,color=Grean"`; Grean; Green; color; Green
      5; price,screen; `1,"27"" wide"`; 27\\" wide; Small; screen; Small
      6; price,categories; `1,Defualt Category/Fixed`; Defualt Category; Default Category; categories; Fixed
      """)
  void aValueIsReplacedWhereItOffendsNowAndNextWeek(
      int n, String columns, String cells, String value, String with, String code, String stored) {
    Function<String, String> file =
        sku -> "sku,name," + columns + "\n" + sku + "," + sku + "," + cells + "\n";
    Import failed = run(file.apply("FB-" + n), MARKUP);
    JsonNode fixed =
        fix(failed, "'action':'replace','value':'" + value + "','with':'" + with + "'");
    failed.endsWith("1 completed");
    again(file.apply("FC-" + n), MARKUP, fixed).endsWith("1 completed");
    assertThat(
            Stream.of("FB-" + n, "FC-" + n)
                .map(
                    sku ->
                        switch (code) {
                          case "price" -> shop.product(sku).path("price").asText();
                          case "categories" -> shop.categories(sku).get(0);
                          default -> shop.label(sku, code);
                        }))
        .containsOnly(stored);
  }

  @Test
  void aBlankCellIsFilledOnlyInTheRowsThatFailedForIt() {
    rig.create("FD-1");
    Import failed = rig.run(Rig.NEW + "\nFD-1,Old,\nFD-2,New,\n");
    assertThat(fix(failed, "'action':'replace','value':'','with':'7'").path("remember").isNull())
        .isTrue();
    failed.endsWith("2 completed");
    assertThat(Stream.of("FD-1", "FD-2").map(sku -> shop.product(sku).path("price").asInt()))
        .containsExactly(10, 7);
  }

  @Test
  void aValueThatIsBadOnlyInItsOwnRowIsNotRemembered() {
    rig.create("FL-1");
    Import tier =
        rig.run(
            "sku,tier_price_website,tier_price_customer_group,tier_price_qty,tier_price,tier_price_value_type\nFL-1,All Websites,ALL GROUPS,5,150,Discount\n",
            "'importType':'advanced_pricing'");
    Import type = rig.run("sku,product_type\nFL-1,bundle\n");

    assertThat(fix(tier, "'action':'replace','value':'150','with':'15'").path("remember").isNull())
        .isTrue();
    assertThat(fix(type, "'action':'skip'").path("remember").isNull()).isTrue();
    tier.endsWith("1 completed");
  }

  @Test
  void aSkipThatWouldComeBeforeTheSkuIsMadeIsNotRemembered() {
    Import failed =
        run(
            "sku,price\n1,ask\n",
            "{'identifier':'prefix','applyTo':['sku'],'parameters':{'value':'FM-'}}," + MARKUP);

    assertThat(fix(failed, "'action':'skip','value':'ask'").path("remember").isNull()).isTrue();
  }

  @Test
  void oneOptionIsCreatedAndNotBeforeTheApproval() {
    String file =
        Rig.NEW
            + ",color,fabric\nFE-1,E1,1,Teal,\nFE-2,E2,1,Teal,Hemp\nFE-3,E3,1,Mauve,\nFE-4,E4,1,Red,\n";
    shop.store().clearCalls();
    Import preview = rig.run(file, "'mode':'preview'");
    JsonNode fixed = fix(preview, "'action':'create_option','value':'Teal'");
    preview.endsWith("2 skipped, 2 failed");
    Import held =
        again(
                file.replace("FE-", "FF-").replace(",E", ",F"),
                "",
                Http.json("{'remember':{'import':{'mode':'approval'}}}"))
            .awaitingApproval();
    fix(held, "'action':'create_option','value':'Teal'");
    held.awaitingApproval();
    assertThat(shop.writes()).isEmpty();

    held.approve().endsWith("2 completed, 2 failed");
    assertThat(shop.label("FF-1", "color")).isEqualTo("Teal");
    assertThat(shop.writes()).filteredOn(call -> call.endsWith("/options")).hasSize(1);
    assertThat(fixed.path("remember"))
        .isEqualTo(Http.json("{'import':{'createOptions':{'color':['Teal']}}}"));
    again(
            Rig.NEW + ",color\nFE-5,E5,1,Sand\nFE-6,E6,1,Rust\n",
            "",
            Http.json("{'remember':{'import':{'createOptions':{'color':['sand']}}}}"))
        .endsWith("1 completed, 1 failed");
  }

  @Test
  void fixedRowsMeetTheGuards() {
    rig.create("FG-1");
    Import failed = rig.run("sku,price\nFG-1,ask\n", "'guards':{'maxPriceChangePercent':20}");
    fix(failed, "'action':'replace','value':'ask','with':'99'");
    failed.awaitingApproval();
  }

  @Test
  void aSkippedRowStillKeepsReplaceFromStrippingItsSku() {
    String header = "sku,categories,color\n";
    rig.run(Rig.NEW + ",categories\nFH-1,H,1,\"Default Category/A,Default Category/B\"\n")
        .endsWith("1 completed");
    Import held =
        rig.run(
            header + "FH-1,Default Category/C,\nFH-1,Default Category/B,Nope\n",
            "'importBehaviour':'replace','mode':'approval'");
    assertThat(fix(held, "'action':'skip','value':'Nope'").path("remember").isNull()).isTrue();
    held.approve().endsWith("1 completed, 1 skipped");
    assertThat(shop.categories("FH-1")).contains("B", "C");
  }

  @Test
  void aFixedVariantJoinsItsGroupAndASkippedOneStaysOut() {
    Import failed =
        rig.run(
            Rig.NEW + ",model,color\nFI-1,Tee,1,FI,Red\nFI-2,Tee,1,FI,Grean\nFI-3,Tee,1,FI,Nope\n",
            "'variants':{'groupBy':'model','varyBy':['color']}");
    fix(failed, "'action':'skip','value':'Nope'");
    fix(failed, "'action':'replace','value':'Grean','with':'Green'");
    failed.endsWith("3 completed, 1 skipped");
    assertThat(shop.product("FI").at("/extension_attributes/configurable_product_links"))
        .hasSize(2);
  }

  @Test
  void aConfigurableThatHasNoRowIsFixedThroughItsFirstVariant() {
    rig.run("sku,name,price,url_key\nFK-OLD,Old,1,fk-shirt\n").endsWith("1 completed");
    Import failed =
        rig.run(
            Rig.NEW
                + ",model,color,parent_url_key\nFK-1,Shirt,1,FK,Red,fk-shirt\nFK-2,Shirt,1,FK,Green,fk-shirt\n",
            "'variants':{'groupBy':'model','varyBy':['color']}");
    assertThat(
            fix(failed, "'action':'replace','value':'fk-shirt','with':'fk-tee'")
                .path("fixed")
                .asInt())
        .isOne();
    failed.endsWith("3 completed");
    assertThat(shop.value("FK", "url_key")).isEqualTo("fk-tee");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'action':'mend'                                  | 400
      'action':'replace','value':'ask'                 | 400
      'action':'replace','with':'1'                    | 400
      'action':'skip','values':['ask']                 | 400
      'action':'skip','value':'other'                  | 409
      'action':'create_option'                         | 409
      """)
  void aFixThatDoesNotFitChangesNothing(String fix, int status) {
    Import failed = rig.run("sku,price\nFJ-1,ask\n", "'uuid':'unfit'");
    assertThat(ask(failed, fix).status()).isEqualTo(status);
    failed.endsWith("1 failed");
  }
}
