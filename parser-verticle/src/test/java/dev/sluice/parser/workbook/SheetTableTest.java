package dev.sluice.parser.workbook;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SheetTableTest {
  /** Such as "sku,price/A,5". */
  private static String rows(String rows) {
    return Arrays.stream(rows.split("/")).map(row -> Sheets.row(row.split(","))).collect(joining());
  }

  private static String merges(String ranges) {
    return Arrays.stream(ranges.split(" "))
        .map(range -> "<mergeCell ref='" + range + "'/>")
        .collect(joining());
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      down               ; sku,a/A,x/B/C/D         ; B2:B4             ; 2: A|x/3: B|x/4: C|x/5: D
      in any order       ; sku,a,b/A,x,y/B/C,z/D   ; B4:B5 C2:C4 B2:B3 ; 2: A|x|y/3: B|x|y/4: C|z|y/5: D|z
      across             ; sku,a,b/A,x/B           ; B2:C2             ; 2: A|x/3: B
      down and across    ; sku,a,b/A,x/B           ; B2:C3             ; 2: A|x/3: B|x
      over an old value  ; sku,a/A,x/B,old         ; B2:B3             ; 2: A|x/3: B|x
      the key            ; sku,a/A,x/,y            ; A2:A3             ; 2: A|x/3: A|y
      a row twice as tall; sku,a/A,x//B,y          ; A2:A3 B2:B3       ; 2: A|x/4: B|y
      a banner           ; Prices//sku,a/A,x       ; A1:B2             ; 4: A|x
      a tall header      ; sku,a//A,x              ; A1:A2 B1:B2       ; 3: A|x
      a header of two    ; sku,a/,net/A,x          ; A1:A2             ; 2: |net/3: A|x
      """)
  void aMergedCellGivesItsValueToItsRows(String name, String rows, String ranges, String lines)
      throws IOException {
    assertThat(String.join("/", Sheets.read("", rows(rows) + merges(ranges)).lines()))
        .isEqualTo(lines);
  }

  @Test
  void aMergedFormulaWithNoResultFailsAllItsRows() throws IOException {
    String sheet = rows("sku,a") + Sheets.row("A", "<c><f>X</f></c>") + rows("B") + merges("B2:B3");
    assertThat(Sheets.read("", sheet).lines())
        .hasSize(2)
        .allMatch(line -> line.contains("no result"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      hidden='1'    | 1  | 1 hidden row was read: line 3.
      hidden='true' | 2  | 2 hidden rows were read: lines 3, 4.
      ht='0'        | 11 | 11 hidden rows were read: lines 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and more.
      """)
  void hiddenRowsAreReadAndNamed(String mark, int count, String warning) throws IOException {
    String hidden =
        (rows("B").repeat(count) + "<row></row>").replace("<row>", "<row " + mark + ">");
    Read read = Sheets.read("", rows("sku/A") + hidden);
    assertThat(read.rows).hasSize(count + 1);
    assertThat(read.warnings).singleElement().asString().startsWith(warning).contains("delete it");
  }

  @Test
  void hiddenColumnsWithAHeaderAreNamed() throws IOException {
    Read read =
        Sheets.read(
            "",
            "<col min='1' max='1' hidden='0'/><col min='2' max='16384' hidden='1'/>"
                + rows("sku,,cost/A,,5"));
    assertThat(read.lines()).containsExactly("2: A||5");
    assertThat(read.warnings)
        .singleElement()
        .asString()
        .startsWith("1 hidden column was read: C (cost).");
  }

  @Test
  void aHiddenSheetIsNamed() throws IOException {
    Read read =
        Read.of(Sheets.workbook("veryHidden", "", "General", rows("sku/A")), "'sheet':'Data'");
    assertThat(read.warnings).singleElement().asString().contains("\"Data\" is hidden");
  }
}
