package dev.sluice.parser.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import dev.sluice.shared.fault.ImportFault;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XlsParserTest {
  private final HSSFWorkbook book = new HSSFWorkbook();

  private static HSSFRow row(HSSFSheet sheet, int number, String... texts) {
    HSSFRow row = sheet.createRow(number);
    IntStream.range(0, texts.length).forEach(at -> row.createCell(at).setCellValue(texts[at]));
    return row;
  }

  private HSSFCell second() {
    HSSFSheet sheet = book.createSheet("Data");
    row(sheet, 0, "sku", "value");
    return row(sheet, 1, "A").createCell(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          General        | 19.990000000000002 | 19.99
          General        | 4006381333931      | 4006381333931
          00000          | 42                 | 00042
          0.0            | 1.234              | 1.234
          0.00 [$€-407]  | 12.5               | 12.5 €
          0%             | 0.125              | 12.5%
          m/d/yy         | 46115              | 2026-04-03
          """)
  void aNumberIsReadAsInAnyWorkbook(String format, double value, String cell) {
    HSSFCellStyle style = book.createCellStyle();
    style.setDataFormat(book.createDataFormat().getFormat(format));
    HSSFCell number = second();
    number.setCellValue(value);
    number.setCellStyle(style);
    assertThat(Read.of(bytes()).column("value")).containsExactly(cell);
  }

  @Test
  void theSheetWithTheKeyIsReadWithItsMergesFormulasAndErrors() {
    row(book.createSheet("Cover"), 0, "Price list", "2026");
    HSSFSheet sheet = book.createSheet("Data");
    row(sheet, 0, "sku", "group", "name");
    HSSFCell formula = row(sheet, 1, "A", "Taps").createCell(2);
    formula.setCellFormula("\"T\"&\"ap\"");
    formula.setCellValue("Tap");
    row(sheet, 2, "B", "", "Rör").setZeroHeight(true);
    row(sheet, 4, "C").createCell(2).setCellErrorValue(FormulaError.DIV0);
    sheet.addMergedRegionUnsafe(new CellRangeAddress(1, 2, 1, 1));
    Read read = Read.of(bytes());
    assertThat(read.lines())
        .containsExactly(
            "2: A|Taps|Tap",
            "3: B|Taps|Rör",
            "5: the cell C5 (name) holds the error #DIV/0!. Mend its formula.");
    assertThat(String.join(" ", read.warnings)).contains("\"Data\"", "1 hidden row");
    assertThat(Read.of(bytes(), "'sheet':'Cover','header':false").lines())
        .containsExactly("1: Price list|2026");
  }

  @Test
  void aFormulaThatWasNeverCalculatedFailsItsRow() {
    second().setCellFormula("2*3");
    assertThat(Read.of(bytes()).lines().get(0)).contains("never calculated");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 600, 2000})
  void aWorkbookThatIsCutShortIsRefused(int length) {
    second().setCellValue(1);
    assertThatThrownBy(() -> Read.of(Arrays.copyOf(bytes(), length)))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("damaged");
  }

  private byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      book.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
