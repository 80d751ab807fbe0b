package dev.sluice.parser.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferencesTest {
  private static final String SHOP =
      """
      <shop><head><currency>EUR</currency></head>
        <products>
          <product><sku>A</sku><cat>2</cat><cat>3</cat></product>
          <product><sku>B</sku><cat>9</cat></product>
          <product><sku>C</sku><cat>4</cat></product>
        </products>
        <groups><group id="1" kind="root">All</group><group id="2" up="1">Cups, mugs</group><group id="3" up="2">Tin</group>
          <group id="4" up="5">Egg</group><group id="5" up="4">Hen</group></groups>
      </shop>
      """;

  private static Read read(String text, String reference) {
    return Read.of(text.getBytes(UTF_8), "'references':[{" + reference + "}]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          'column':'cat','recordPath':'group','key':'id','value':['group']                                   # Cups, mugs,Tin//Egg
          'column':'cat','recordPath':'none|group','key':'id','value':['group'],'parent':'up','except':'kind=root' # Cups\\, mugs,Cups\\, mugs > Tin//Hen > Egg
          'column':'cat','recordPath':'none','key':'id','value':['group']                                    # //
          'recordPath':'head','value':['currency']                                                           # EUR/EUR/EUR
          """)
  void aColumnIsFilledFromOtherRecords(String reference, String cells) {
    assertThat(String.join("/", read(SHOP, "'into':'found'," + reference).column("found")))
        .isEqualTo(cells);
  }

  @Test
  void markedIdsAreReplacedWhereTheyStandAndAnUnknownOneGetsAWarning() {
    Read read =
        read(
            "id,sku,links\n1,A,\"id:2, X, id:3, id:8\"\n2,B,\n3,,A\n",
            "'column':'links','prefix':'id:','key':'id','value':['sku','id']");
    assertThat(read.column("links")).containsExactly("B,X,3,id:8", "", "A");
    assertThat(read.warnings).singleElement().asString().contains("Line 2", "id:8");
  }

  @Test
  void entriesOfTwoListsWithOnePathAreNumberedOn() {
    Read read =
        Read.of(
            "<r><p><sku>A</sku><features><feature><n>a</n></feature><feature><n>b</n></feature></features><features><feature><n>c</n></feature></features></p></r>");
    assertThat(read.header).containsExactly("sku", "features.n", "features.1.n", "features.2.n");
    assertThat(read.lines()).containsExactly("1: A|a|b|c");
  }
}
