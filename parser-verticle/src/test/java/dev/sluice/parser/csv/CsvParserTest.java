package dev.sluice.parser.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import dev.sluice.shared.fault.ImportFault;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvParserTest {
  static Stream<Arguments> files() {
    return Stream.of(
        Arguments.of("sku,name\r\nA,x\r\nB,y", List.of("2: A|x", "3: B|y")),
        Arguments.of("sku,name\rA,x\rB,y\r", List.of("2: A|x", "3: B|y")),
        Arguments.of(
            "\ufeff\"sku\",name\nA,\"one\r\ntwo\"\nB,y\n", List.of("2: A|one\ntwo", "4: B|y")),
        Arguments.of("sku;name\nA;a, b, c\n", List.of("2: A|a, b, c")),
        Arguments.of("sku\tname\nA\tit's; x\n", List.of("2: A|it's; x")),
        Arguments.of("sep=^\nsku^name\nA^a,b\n", List.of("3: A|a,b")),
        Arguments.of("'sku','name'\n'A','a,b'\n", List.of("2: A|a,b")),
        Arguments.of("Prices, March, 2026\n\n;SKU;Name;\n;;;\n;A;x;\n", List.of("5: |A|x")),
        Arguments.of("sku\nPart list\nsku,name\nA,x\n", List.of("4: A|x")),
        Arguments.of("sku, name\nA, \"x, y\" \n", List.of("2: A|x, y")),
        Arguments.of(
            "sku,name\nA,12\" pipe\nB,\"Best\" chair\nC,\"a \"big\" one\"\nD,\"C:\\\"\n",
            List.of("2: A|12\" pipe", "3: B|\"Best\" chair", "4: C|a \"big\" one", "5: D|C:\\")),
        Arguments.of("sku,name\nA,x,\nB,y,\n", List.of("2: A|x", "3: B|y")),
        Arguments.of("sku,name,price\nA,x\nB\nC,z,1\n", List.of("2: A|x", "3: B", "4: C|z|1")),
        Arguments.of("sku,name\nA,x\nsku,name\nB,y\n", List.of("2: A|x", "4: B|y")),
        Arguments.of("id;title\n1;a,b\n2;c\n", List.of("2: 1|a,b", "3: 2|c")));
  }

  @ParameterizedTest
  @MethodSource("files")
  void readsFilesAsPeopleSaveThem(String file, List<String> lines) {
    assertThat(Read.of(file).lines()).isEqualTo(lines);
  }

  @Test
  void followsTheFormatThatItIsGiven() {
    assertThat(
            Read.of(
                    "sku:name\nA:~a \\~b\\~: c\\d~\n".getBytes(UTF_8),
                    "'delimiter':':','enclosure':'~','escape':'\\\\'")
                .lines())
        .containsExactly("2: A|a ~b~: c\\d");
  }

  @Test
  void aRowWhoseCellsHaveShiftedFailsAloneEvenIfTheLastIsBlank() {
    assertThat(Read.of("sku,name,price,note\nA,Nuts, 500,10,\nB,Bolts,10,\nC,Cut,1").lines())
        .satisfiesExactly(
            more -> assertThat(more).contains("5 cells", "header has 4"),
            sound -> assertThat(sound).isEqualTo("3: B|Bolts|10|"),
            fewer -> assertThat(fewer).contains("3 cells", "cut short"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sku,name,price\nA,x,1\nB,\"open,2\nC,y,3\n",
        "sku,name,price\nA,x,1\nB,\"open,2\nC,\"y\",3\n"
      })
  void anUnclosedQuoteNamesTheLineWhereItOpened(String file) {
    assertThatThrownBy(() -> Read.of(file))
        .isInstanceOf(ImportFault.class)
        .hasMessageStartingWith("Line 3: a quote opens");
  }

  @Test
  void aBackslashBeforeAnInnerQuoteNamesTheOption() {
    assertThatThrownBy(() -> Read.of("sku,name\nA,\"12\\\" wide\"\n"))
        .hasMessageContaining("format.escape");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"x|cell is longer than the limit", ",|limit of 5,000 columns", "\"x|limit"})
  void aSourceWithoutEndStopsAtALimit(String repeated, String words) {
    assertThatThrownBy(() -> Read.of(Read.endless("sku,name\nA,", repeated), ""))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining(words);
  }

  @Provide
  Arbitrary<List<List<String>>> tables() {
    return Arbitraries.strings()
        .withChars("ab ,;\t\"'\\\né€|")
        .ofMaxLength(6)
        .list()
        .ofSize(2)
        .list()
        .ofMinSize(1)
        .ofMaxSize(5);
  }

  @Property(seed = "1", tries = 300)
  void whatCommonsCsvWritesIsReadBackCellForCell(
      @ForAll("tables") List<List<String>> table,
      @ForAll @net.jqwik.api.constraints.IntRange(max = 2) int delimiter)
      throws IOException {
    StringBuilder file = new StringBuilder();
    try (CSVPrinter printer =
        new CSVPrinter(
            file, CSVFormat.EXCEL.builder().setDelimiter(",;\t".charAt(delimiter)).get())) {
      printer.printRecord("sku", "a", "b");
      for (List<String> cells : table) {
        printer.printRecord("S", cells.get(0), cells.get(1));
      }
    }
    assertThat(Read.of(file.toString()).rows.stream().map(row -> row.cells().subList(1, 3)))
        .containsExactlyElementsOf(table);
  }
}
