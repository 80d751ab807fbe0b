package dev.sluice.parser.workbook;

import static dev.sluice.parser.workbook.Sheets.row;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import dev.sluice.shared.staging.SourceRow;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberFormatTest {
  private static SourceRow read(String format, String cell) throws IOException {
    return Read.of(Sheets.workbook("visible", "", format, row("sku") + row(cell))).rows.get(0);
  }

  private static String number(String stored) {
    return "<c s='1'><v>" + stored + "</v></c>";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      00000\\-0000          | 12345678      | 01234-5678      | false
      00000-0000            | 12345678      | 01234-5678      | false
      "AB-"00000            | 42            | AB-00042        | false
      \\A\\B\\-00000        | 42            | AB-00042        | false
      "D-"000               | 5             | D-005           | false
      "TOP-"0               | 5             | TOP-5           | false
      "PEN"0000             | 5             | PEN0005         | false
      "R"0                  | 5             | R5              | false
      "SKU"General          | 7             | SKU7            | false
      "#"0                  | 7             | #7              | false
      "a;b"000              | 7             | a;b007          | false
      "40"000               | 7             | 40007           | false
      0"-XL"                | 7             | 7-XL            | false
      0000"A"               | 7             | 0007A           | false
      000"x0"00             | 7             | 000x007         | false
      000\\.000\\.000       | 1234567       | 001.234.567     | false
      000"."000             | 1234          | 001.234         | false
      000.000.000           | 1234567       | 1234567.000.000 | false
      "AB-"@                | 42            | 42              | true
      0.00 USD              | 12            | 12 USD          | true
      00 00 00              | 1234          | 00 12 34        | false
      00\\/000              | 1234          | 01/234          | false
      0#" "##" "##          | 12345         | 01 23 45        | false
      0\\-000000\\-000000   | 4006381333931 | 4-006381-333931 | false
      [<=9999999]###\\-####;\\(###\\)\\ ###\\-#### | 5550142    | 555-0142       | false
      [<=9999999]###\\-####;\\(###\\)\\ ###\\-#### | 2125550142 | (212) 555-0142 | false
      [Blue]00000_);\\-0    | 42            | 00042           | true
      [$-407]00000          | 42            | 00042           | true
      000.000               | 12.5          | 012.500         | true
      00000                 | 4.5           | 4.5             | true
      00000                 | -4            | -4              | true
      General               | 1.234         | 1.234           | true
      @                     | 1.234         | 1.234           | true
      `#,##0.00`            | 1234.567      | 1234.567        | true
      `#,##0,"K"`           | 1234          | 1234            | true
      `#\\ ##0`             | 1234          | 1234            | true
      `#\\.##0`             | 1234          | 1234            | true
      0\\.00                | 1250          | 1250            | true
      0.00 "kg"             | 1.234         | 1.234           | true
      0 "pcs"               | 3             | 3               | true
      00 "pcs"              | 3             | 3               | true
      0"kg"                 | 3             | 3               | true
      0 "ft"                | 3             | 3               | true
      0"%"                  | 3             | 3               | true
      \\+0;\\-0             | 3             | 3               | true
      0.00;[Red](0.00)      | -1.5          | -1.5            | true
      0.00E+00              | 12345         | 12345           | true
      `# ?/?`               | 1.5           | 1.5             | true
      ;;;                   | 1.5           | 1.5             | true
      id 7                  | 12.5          | 12.5            | true
      id 44                 | 12.5          | 12.5            | true
      `#,##0.00\\ [$€-407]` | 12.505        | 12.505 €        | true
      0.00 "€"              | -12.5         | -12.5 €         | true
      \\$0.00               | 12.5          | 12.5 $          | true
      $0                    | 12            | 12 $            | true
      [$USD]\\ 0            | 12            | 12 USD          | true
      0 "kr"                | 12            | 12 kr           | true
      "CHF "0               | 12            | 12 CHF          | true
      "R$"\\ 0.00           | 12            | 12 R$           | true
      0.00\\ \\z\\ł         | 12            | 12 zł           | true
      0.00 "€/kg"           | 12            | 12 €            | true
      _("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_) | 0 | 0 $ | true
      0.0%                  | 0.1234        | 12.34%          | false
      id 9                  | 0.5           | 50%             | false
      id 14                 | 46115         | 2026-04-03      | false
      dd/mm/yyyy_)          | 46115.5       | 2026-04-03 12:00:00 | false
      [$-F800]dddd\\,\\ mmmm | 46115        | 2026-04-03      | false
      yyyy-mm-dd hh:mm:ss.000 | 46115       | 2026-04-03      | false
      mmmm                  | 46115         | 2026-04-03      | false
      h:mm AM/PM            | 0.75          | 18:00:00        | false
      [h]:mm                | 1.5           | 36:00:00        | false
      """)
  void aCodeReadsAsShownAndAnAmountAsStored(
      String format, String stored, String text, boolean exact) throws IOException {
    SourceRow row = read(format, number(stored));
    assertThat(row.cells()).containsExactly(text);
    assertThat(row.exact().contains(0)).isEqualTo(exact);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      \\A\\-@       | A-x1
      0;0;0;\\A\\-@ | A-x1
      \\A\\-000     | x1
      @" kg"        | x1
      _(@_)         | x1
      """)
  void aTextGetsTheCodeOfItsOwnSection(String format, String text) throws IOException {
    assertThat(read(format, "<c s='1' t='str'><v>x1</v></c>").cells()).containsExactly(text);
  }

  @Test
  void aCodeWhoseSeparatorDependsOnTheComputerFailsItsRow() throws IOException {
    assertThat(read("000,000,000", number("1234567")).fault())
        .contains("A2 (sku)", "1234567", "as text");
  }
}
