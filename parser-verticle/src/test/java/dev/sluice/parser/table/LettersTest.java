package dev.sluice.parser.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LettersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          1;Bolt;0,40/2;Nut;0,25        # A B C   # 1: 1|Bolt|0,40
          1;0,40/2;0,25                 # A B     # 1: 1|0,40
          1,Bolt; zinc,0.40/2,Nut,0.25  # A B C   # 1: 1|Bolt; zinc|0.40
          A,B/A,B                       # A B     # 1: A|B
          sku/1                         # A       # 1: sku
          """)
  void withNoHeaderTheFirstRowIsData(String text, String header, String first) {
    Read read = Read.of(text.replace('/', '\n').getBytes(UTF_8), "'header':false");
    assertThat(String.join(" ", read.header)).isEqualTo(header);
    assertThat(read.lines()).hasSize(2).first().isEqualTo(first);
  }

  @Test
  void aRowOfAnotherWidthFailsEvenAsTheFirst() {
    assertThat(
            Read.of("1,Bolt, zinc,4\n2,Nut,2\n3,Pin,1\n".getBytes(UTF_8), "'header':false")
                .lines()
                .get(0))
        .contains("4 cells, and most rows have 3");
  }
}
