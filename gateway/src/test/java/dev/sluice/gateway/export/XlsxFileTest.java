package dev.sluice.gateway.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XlsxFileTest {
  @TempDir Path folder;

  private ZipFile written(List<List<List<String>>> pages, int sheetRows) throws IOException {
    Path file = folder.resolve("export.xlsx");
    Files.copy(
        new XlsxFile(
            "product", List.of("sku", "price"), Set.of("price"), pages.iterator(), sheetRows),
        file);
    return new ZipFile(file.toFile());
  }

  private static String sheet(ZipFile book, int number) throws IOException {
    return new String(
        book.getInputStream(book.getEntry("xl/worksheets/sheet" + number + ".xml")).readAllBytes(),
        UTF_8);
  }

  @Test
  void codesStayTextAndNothingIsAFormula() throws IOException {
    try (ZipFile book =
        written(
            List.of(List.of(List.of("00123", "1.2340"), List.of("=1+1", "a\u0001_x0041_ "))), 9)) {
      assertThat(sheet(book, 1))
          .contains(
              ">00123</t>",
              "<v>1.2340</v>",
              ">=1+1</t>",
              "<t xml:space=\"preserve\">a_x0001__x005F_x0041_ </t>")
          .doesNotContain("<f>");
    }
  }

  @Test
  void whatDoesNotFitIsToldOnASheetOfNotes() throws IOException {
    List<List<String>> full = List.of(List.of("A", "1"), List.of("B", "2"));
    try (ZipFile book = written(List.of(full, List.of(List.of("C", "x".repeat(32_768)))), 3)) {
      assertThat(sheet(book, 1)).contains(">B</t>").doesNotContain(">C</t>");
      assertThat(sheet(book, 2)).contains(">sku</t>", ">C</t>").doesNotContain("xxx");
      assertThat(sheet(book, 3))
          .contains(
              "1 of the values were left blank", "They go on in the sheet", "row 2, price: 32768");
    }
  }

  @Test
  void pagesAreFetchedOnlyAsTheFileIsRead() throws IOException {
    Iterator<List<List<String>>> endless =
        Stream.generate(() -> List.of(List.of(UUID.randomUUID().toString(), "1"))).iterator();
    try (InputStream file = new XlsxFile("product", List.of("sku", "price"), Set.of(), endless)) {
      assertThat(file.readNBytes(50_000)).hasSize(50_000);
    }
  }
}
