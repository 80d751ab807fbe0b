package dev.sluice.parser.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class XlsxParserTest {
  private static byte[] workbook(Consumer<Worksheet> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    org.dhatim.fastexcel.Workbook workbook =
        new org.dhatim.fastexcel.Workbook(bytes, "Test", "1.0");
    workbook.newWorksheet("Notes").value(0, 0, "Prices are net.");
    Worksheet sheet = workbook.newWorksheet("Prices");
    sheet.value(0, 0, "March");
    sheet.value(2, 1, "SKU");
    sheet.value(2, 2, "Value");
    fill.accept(sheet);
    workbook.finish();
    return bytes.toByteArray();
  }

  @Test
  void cellsReadAsTheyAreMeant() throws IOException {
    Read read =
        Read.of(
            workbook(
                sheet -> {
                  IntStream.rangeClosed(3, 9).forEach(row -> sheet.value(row, 1, "Tür & Co"));
                  sheet.value(3, 2, 0.1 + 0.2);
                  sheet.value(4, 2, 4006381333931.0);
                  sheet.value(5, 2, 470);
                  sheet.style(5, 2).format("00000").set();
                  sheet.value(6, 2, LocalDate.of(2026, 4, 3));
                  sheet.style(6, 2).format("m/d/yy").set();
                  sheet.value(7, 2, 0.15);
                  sheet.style(7, 2).format("0%").set();
                  sheet.value(8, 2, 1.234);
                  sheet.style(8, 2).format("#,##0.0 \"days\";[Red]-0").set();
                  sheet.value(9, 2, "1.234");
                }));
    assertThat(read.header).containsExactly("", "SKU", "Value");
    assertThat(read.lines()).first().isEqualTo("4: |Tür & Co|0.3");
    assertThat(read.rows.stream().map(row -> row.cells().get(2)))
        .containsExactly("0.3", "4006381333931", "00470", "2026-04-03", "15%", "1.234", "1.234");
    assertThat(read.rows.subList(5, 7).stream().map(row -> row.exact().contains(2)))
        .containsExactly(true, false);
    assertThat(read.warnings).anyMatch(warning -> warning.contains("Only the sheet \"Prices\""));
  }

  @Test
  void aFormulaWithNoResultFailsItsRow() throws IOException {
    assertThat(Read.of(workbook(sheet -> sheet.formula(3, 2, "1+1"))).lines())
        .singleElement()
        .asString()
        .contains("4: the cell C4", "formula");
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    byte[] file = workbook(sheet -> {});
    assertThat(Read.of(file, "'sheet':'notes'").header).containsExactly("Prices are net.");
    assertThat(Read.of(file, "'sheet':'2'").header).contains("SKU");
    assertThatThrownBy(() -> Read.of(file, "'sheet':'Stock'"))
        .hasMessageContaining("Notes, Prices");
  }
}
