package dev.sluice.parser.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NestedFormatsTest {
  @Test
  void jsonFieldsAreNamedByTheirPathsAndNumbersStayAsWritten() {
    Read read =
        Read.of(
            """
        {"meta": {"pages": [{"n": 1}, {"n": 2}]}, "data": {"items": [
          {"sku": 1.10, "price": 1.234, "stock": {"qty": 3}, "tags": ["a", "b"], "on": true},
          {"sku": "B", "price": null, "offers": [{"net": 1}, {"net": 2}]},
          7]}}""");
    assertThat(read.header)
        .containsExactly("sku", "price", "stock.qty", "tags", "on", "offers.net", "offers.1.net");
    assertThat(read.lines())
        .containsExactly(
            "2: 1.10|1.234|3|a,b|true||",
            "3: B|||||1|2",
            "4: the record is not an object with fields.");
    assertThat(read.rows.get(0).exact()).contains(1);
  }

  @Test
  void recordsInTwoPlacesNeedTheirPathNamed() {
    byte[] file = "{\"new\": [{\"sku\": \"A\"}], \"gone\": [{\"sku\": \"B\"}]}".getBytes(UTF_8);
    assertThatThrownBy(() -> Read.of(file))
        .hasMessageContaining("new, gone")
        .hasMessageContaining("format.recordPath");
    assertThat(Read.of(file, "'recordPath':'$.gone[*]'").lines()).containsExactly("1: B");
  }

  @Test
  void aBadLineOfJsonLinesFailsAlone() {
    assertThat(
            Read.of("{\"sku\":\"A\"}\r\n\r\n{\"sku\":\"B\",\n{\"sku\":\"C\",\"late\":1}").lines())
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("1: A|"),
            bad -> assertThat(bad).startsWith("3: the line is not valid JSON"),
            last -> assertThat(last).isEqualTo("4: C|1"));
  }

  @Test
  void xmlAttributesElementsListsAndInlineHtmlAllBecomeCells() {
    Read read =
        Read.of(
            """

        <?xml version="1.0" encoding="ISO-8859-1"?>
        <!DOCTYPE shop SYSTEM "shop.dtd">
        <shop xmlns:g="urn:g"><title>Tür</title>
          <product sku="007"><g:price currency="USD">1.50</g:price><categories><category>A</category><category>B</category></categories>
            <description>Very <b>big</b> &amp; red</description></product>
          <product sku="8"><description><![CDATA[<p>Tür</p>]]></description></product>
        </shop>"""
                .getBytes(ISO_8859_1));
    assertThat(read.header)
        .containsExactly("sku", "price.currency", "price", "categories", "description");
    assertThat(read.lines())
        .containsExactly("5: 007|USD|1.50|A,B|Very <b>big</b> &amp; red", "7: 8||||<p>Tür</p>");
  }

  @Test
  void xmlReadsNoEntitiesFromOutside(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hush");
    assertThatThrownBy(
            () ->
                Read.of(
                    "<!DOCTYPE r [<!ENTITY e SYSTEM \""
                        + secret.toUri()
                        + "\">]><r><p><sku>&e;</sku></p></r>"))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("entity")
        .hasMessageNotContaining("hush");
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        Arguments.of("[{\"sku\":\"A\"},{\"sku\":", "not valid JSON on line 1"),
        Arguments.of("<r><p><sku>A</sku></p><p>", "not valid XML"),
        Arguments.of("[]", "empty"),
        Arguments.of("[".repeat(100), "limit of 64 levels"),
        Arguments.of("<a>".repeat(100), "limit of 64 levels"),
        Arguments.of("[{\"sku\":\"" + "x".repeat(2_100_000) + "\"}]", "limit of 2,000,000"),
        Arguments.of(
            "<r><p><sku>" + "x".repeat(2_100_000) + "</sku></p></r>", "limit of 2,000,000"),
        Arguments.of("\n<!DOCTYPE html>\n<html><body>Sign in</body></html>", "HTML page"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unreadable")
  void whatCannotBeReadIsNamed(String file, String words) {
    assertThatThrownBy(() -> Read.of(file))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining(words);
  }
}
