package dev.sluice.launcher.suppliers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappingHelpTest extends RigTest {
  private static final String AUTO = "'import':{'importType':'auto'}";

  @BeforeAll
  void fill() {
    shop.addAttribute("fabrics", "multiselect", "Cotton", "Silk, raw", "Wool");
    shop.addAttribute("ean", "text");
    rig.run("attribute_code,store_view_code,label\nfabrics,de,Stoffe\n", "'importType':'attribute'")
        .endsWith("1 completed");
    rig.run(
            "path\nDefault Category/Lamps\n\"Default Category/Pots, Pans\"\n",
            "'importType':'category'")
        .endsWith("2 completed");
  }

  private Http.Answer ask(String route, String file, String changes) {
    return rig.api.post("/V1/import/" + route, Import.request(file.getBytes(UTF_8), changes));
  }

  /** Such as "Lamp 2 false Default Category/Lamps". */
  private List<String> values(String file, String changes) {
    return ask("values", file, changes)
        .ok()
        .path("items")
        .valueStream()
        .map(item -> item.valueStream().map(JsonNode::asText).collect(joining(" ")))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Warengruppe", "Category"})
  void aFileWithNoKeyIsOfferedTheTargetsOfProducts(String group) {
    JsonNode sample =
        ask("sample", "Art.-Nr.;EK;UVP;VK;Stoffe;" + group + "\nA-1;1,50;3;2;x;Lampen\n", AUTO)
            .ok();
    assertThat(sample.path("suggestions"))
        .isEqualTo(
            Http.json(
                "{'Art.-Nr.':'sku','EK':'cost','UVP':'msrp_price','VK':'price','Stoffe':'fabrics','"
                    + group
                    + "':'categories'}"));
    assertThat(sample.path("match_by").toString()).contains("ean").doesNotContain("meta_title");
    assertThat(sample.path("vary_by").toString()).contains("color").doesNotContain("fabrics");
    assertThat(sample.path("target_details").findValuesAsText("code"))
        .startsWith("sku", "name")
        .contains("base_image")
        .doesNotContain("image", "use_config_min_qty", "custom_design", "stock_id");
    assertThat(sample.path("target_details"))
        .contains(
            Http.json(
                "{'code':'fabrics','label':'Fabrics','group':'Other attributes','kind':'options','options':['Cotton','Silk, raw','Wool'],'aliases':[],'view_labels':['Stoffe']}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "product",
        "stock",
        "advanced_pricing",
        "category",
        "attribute",
        "customer",
        "customer_address",
        "customer_composite"
      })
  void eachTypeOffersColumnsThatItTakesUnderLabelsThatDiffer(String type) {
    JsonNode sample = ask("sample", "a,b\n1,2\n", "'import':{'importType':'" + type + "'}").ok();
    JsonNode details = sample.path("target_details");
    assertThat(sample.path("targets").valueStream().map(JsonNode::asText))
        .containsAll(details.findValuesAsText("code"));
    assertThat(details.findValuesAsText("label"))
        .hasSizeGreaterThan(3)
        .doesNotHaveDuplicates()
        .noneMatch(label -> label.contains("_"));
  }

  @Test
  void valuesAreCountedInTheWholeSourceAfterMappingAndRules() {
    String file =
        "Nr;Gruppe\n"
            + "A;Default Category/lamps\n".repeat(1500)
            + "B;Home/Lamp s,~/Pots, Pans\nC;\nD;Skipped\n";
    assertThat(
            values(
                file,
                "'column':'categories','import':{'importType':'auto','mapping':[{'sourcePath':'Gruppe','targetPath':'categories'}]},"
                    + "'convertingRules':[{'identifier':'fill_down','applyTo':['categories']},"
                    + "{'identifier':'skip_row','applyTo':['nr'],'condition':{'operator':'equals','value':'D'}}]"))
        .containsExactly(
            "Default Category/lamps 1500 true null",
            "Home/Lamp s 2 false Default Category/Lamps",
            "~/Pots, Pans 2 true null");
  }

  @Test
  void valuesAreBoundedAndNeverSecrets() {
    JsonNode many =
        ask(
                "values",
                IntStream.range(0, 1200)
                    .mapToObj(at -> "S" + at + "\n")
                    .collect(joining("", "sku\n", "")),
                "'column':'sku'")
            .ok();
    assertThat(many.path("items")).hasSize(1000);
    assertThat(many.path("truncated").asBoolean()).isTrue();
    assertThat(
            ask("values", "email,password\na@b.test,hush\n", AUTO + ",'column':'password'").text())
        .contains("holds secrets")
        .doesNotContain("hush");
    Http.Answer lacking = ask("values", "sku\nA\n", "'column':'color'");
    assertThat(lacking.status()).isEqualTo(400);
    assertThat(lacking.text()).contains("which the source does not have");
  }

  @Test
  void aTableOfValuesMapsEachOfACellsValues() {
    String file =
        """
        sku;name;price;categories;fabrics
        EACH-1;One;10;Haus/Licht,Haus/Töpfe,Haus/Rest;Seide,Cotton,Other
        EACH-2;Two;10;Haus/Licht,Haus;Seide
        """;
    assertThat(values(file, "'column':'fabrics'"))
        .containsExactly("Seide 2 false null", "Cotton 1 true null", "Other 1 false null");
    String rules =
        """
        'convertingRules':[
          {'identifier':'value_map','applyTo':['fabrics'],'parameters':{'each':true,'map':{'seide':'Silk, raw','Other':''}}},
          {'identifier':'value_map','applyTo':['categories'],'parameters':{'each':true,'map':
            {'Haus/Licht':'Default Category/Lamps','Haus/Töpfe':'Default Category/Pots, Pans','Haus/Rest':''}}}]
        """;
    rig.send(file.getBytes(UTF_8), rules).endsWith("2 completed");
    assertThat(shop.label("EACH-1", "fabrics")).isEqualTo("Cotton|Silk, raw");
    assertThat(shop.categories("EACH-1")).containsExactlyInAnyOrder("Lamps", "Pots, Pans");
    assertThat(shop.label("EACH-2", "fabrics")).isEqualTo("Silk, raw");
    assertThat(shop.categories("EACH-2")).containsExactlyInAnyOrder("Lamps", "Haus");
  }

  @Test
  void typedNumbersMayHaveADecimalComma() {
    String request =
        "'import':{'guards':{'maxPriceChangePercent':'%1$s'}},'convertingRules':[{'identifier':'arithmetic','applyTo':['price'],"
            + "'parameters':{'multiply':'%1$s'},'condition':{'operator':'gt','value':'%1$s'}}]";
    assertThat(
            ask("sample", "sku,price\nA,10\nB,1.2\n", request.formatted("1,35"))
                .ok()
                .path("converted")
                .findValues("cells"))
        .hasToString("[[\"A\",\"13.5\"], [\"B\",\"1.2\"]]");
    assertThat(ask("sample", "sku,price\nA,10\n", request.formatted("1,350")).json().path("errors"))
        .hasSize(3)
        .allSatisfy(
            fault -> assertThat(fault.path("message").asText()).contains("Write 1.35 or 1350."));
  }

  @Test
  void rulesDescribeTheirForms() {
    assertThat(rig.api.get("/V1/rules").ok().path("items"))
        .contains(
            Http.json(
                "{'identifier':'warn','label':'Warn','help':'Gives the import a warning if any row meets the condition.','needs_condition':true,'takes_condition':true,"
                    + "'parameters':[{'name':'message','label':'Warning','kind':'text','required':true,'example':'Some prices are 0.'}]}"));
  }
}
