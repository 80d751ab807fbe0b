package dev.sluice.parser.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdsParserTest {
  private static Read read(String styles, String tables) throws IOException {
    return Read.of(
        Read.zip(
            Map.of(
                "mimetype", "application/vnd.oasis.opendocument.spreadsheet".getBytes(UTF_8),
                "content.xml",
                    ("<document xmlns:calc='urn:calc'>" + styles + tables + "</document>")
                        .getBytes(UTF_8))));
  }

  /** Each cell is its XML, or a text. */
  private static String row(String attributes, String... cells) {
    return Arrays.stream(cells)
        .map(
            cell ->
                cell.startsWith("<")
                    ? cell
                    : "<table-cell value-type='string'><p>" + cell + "</p></table-cell>")
        .collect(joining("", "<table-row " + attributes + ">", "</table-row>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          value-type='float' value='1234.567'                    | <p>1.234,57</p>                          | 2: A/1234.567
          value-type='float' value='4006381333931'               | <p>4,01E+12</p>                          | 2: A/4006381333931
          value-type='float' value='42'                          | <p>00042</p>                             | 2: A/00042
          value-type='float' value='42'                          | <p>AB-0042</p>                           | 2: A/AB-0042
          value-type='float' value='-5'                          | <p>-5</p>                                | 2: A/-5
          value-type='float' value='3'                           | <p>3 pcs</p>                             | 2: A/3
          value-type='currency' currency='EUR' value='12.5'      | <p>12,50 €</p>                           | 2: A/12.5 EUR
          value-type='percentage' value='0.125'                  | <p>13%</p>                               | 2: A/12.5%
          value-type='date' date-value='2026-04-03'              | <p>04/03/26</p>                          | 2: A/2026-04-03
          value-type='date' date-value='2026-04-03T08:30:00.5'   | <p>x</p>                                 | 2: A/2026-04-03 08:30:00
          value-type='time' time-value='PT08H30M00S'             | <p>8:30</p>                              | 2: A/08:30:00
          value-type='boolean' boolean-value='true'              | <p>WAHR</p>                              | 2: A/1
          value-type='string'                                    | <annotation><p>note</p></annotation><p>a<s c='2'/><span>b</span></p><p>c</p> | 2: A/a  b~c
          formula='=1/0' value-type='string' calc:value-type='error' | <p>#DIV/0!</p>                       | holds the error #DIV/0!
          formula='=A1'                                          | ``                                       | formula with no result
          """)
  void aCellGivesItsValue(String attributes, String content, String line) throws IOException {
    Read read =
        read(
            "",
            "<table name='Data'>"
                + row("", "sku", "value")
                + row("", "A", "<table-cell " + attributes + ">" + content + "</table-cell>")
                + "</table>");
    assertThat(read.lines().get(0).replace('|', '/').replace('\n', '~')).contains(line);
  }

  @Test
  void runsOfRowsAndCellsAreCountedAndMergesFilled() throws IOException {
    String blank = "<table-cell number-columns-repeated='16384'/>";
    Read read =
        read(
            "<style name='off'><table-properties display='false'/></style>",
            "<table name='Old' style-name='off'>"
                + row("", "sku")
                + row("", "OLD")
                + "</table><table name='Data'>"
                + row("", "sku", "group", "a", "b", blank)
                + row("number-rows-repeated='3'", blank)
                + row(
                    "",
                    "A",
                    "<table-cell number-rows-spanned='2'><p>Taps</p></table-cell>",
                    "<table-cell number-columns-repeated='2'><p>x</p></table-cell>")
                + row("visibility='filter'", "B", "<covered-table-cell/>")
                + row("number-rows-repeated='2'", "C")
                + row("number-rows-repeated='1048000'", blank)
                + "</table>");
    assertThat(read.lines()).containsExactly("5: A|Taps|x|x", "6: B|Taps", "7: C", "8: C");
    assertThat(read.warnings).singleElement().asString().contains("1 hidden row");
  }
}
