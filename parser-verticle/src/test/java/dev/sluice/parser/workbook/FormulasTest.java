package dev.sluice.parser.workbook;

import static dev.sluice.parser.workbook.Sheets.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulasTest {
  private static final String HEADER = row("sku", "price");
  private static final String ZERO = "<c><f>X</f><v>0</v></c>";

  private static Read read(boolean script, String rows) throws IOException {
    return Sheets.read("<calcPr fullCalcOnLoad='" + script + "'/>", rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      true  | <c><f>X</f><v>0</v></c>               | placeholder
      true  | <c><f>X</f><v>0.0</v></c>             | placeholder
      true  | <c t='str'><f>X</f><v>0</v></c>       | placeholder
      true  | <c><f t='shared' si='0'/><v>0</v></c> | placeholder
      true  | <c t='str'><f>X</f><v/></c>           | no result
      false | <c><f>X</f><v/></c>                   | no result
      false | <c t='str'><f>X</f></c>               | no result
      false | <c><f t='shared' si='0'/></c>         | no result
      """)
  void aFormulaThatWasNotCalculatedFailsItsRow(boolean script, String cell, String words)
      throws IOException {
    Read read = read(script, HEADER + row("A", cell));
    assertThat(read.rows.get(0).fault())
        .contains("B2 (price)", words, "recalculate", "write values");
    assertThat(read.rows.get(0).cells()).containsExactly("A", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      true  ; <c><f>X</f><v>0.5</v></c>     ; A|0.5 ; 1
      true  ; <c t='b'><f>X</f><v>0</v></c> ; A|0   ; 1
      true  ; <c><v>0</v></c>               ; A|0   ; 0
      false ; <c><f>X</f><v>0</v></c>       ; A|0   ; 0
      false ; <c t='str'><f>X</f><v/></c>   ; A     ; 0
      """)
  void aResultIsTaken(boolean script, String cell, String cells, int warnings) throws IOException {
    Read read = read(script, HEADER + row("A", cell) + row("A", cell));
    assertThat(read.lines()).containsExactly("2: " + cells, "3: " + cells);
    assertThat(read.warnings).hasSize(warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<c><v>0</v></c>", "<c/>", "<!-- left out -->"})
  void anArrayFormulaCoversItsRangeAndNoMore(String covered) throws IOException {
    Read read =
        read(
            true,
            HEADER
                + row("A", "<c><f t='array' ref='B2:B3'>X</f><v>7</v></c>")
                + row("B", covered)
                + row("C", "<c><v>0</v></c>"));
    assertThat(read.lines()).hasSize(3).contains("2: A|7", "4: C|0");
    assertThat(read.rows.get(1).fault()).contains("B3 (price)", "formula");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sku", ZERO})
  void aHeaderThatWasNotCalculatedStopsTheImport(String first) {
    assertThatThrownBy(() -> read(true, row(first, ZERO) + row("A", "5")))
        .hasMessageContainingAll("Line 1, the header", "recalculate");
  }

  @Test
  void aFormulaInATitleDoesNoHarm() throws IOException {
    assertThat(read(true, row("Valid from", ZERO) + HEADER + row("A", "5")).lines())
        .containsExactly("3: A|5");
  }
}
