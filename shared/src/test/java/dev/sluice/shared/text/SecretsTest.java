package dev.sluice.shared.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  private static final String HASH = "ab".repeat(32) + ":salt:1";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      email,Password Hash | a,#   | a,(hidden)
      email,password      | a,tea | a,(hidden)
      email,rp_token      | a,    | a,
      email,password_hash | #,b   | (hidden),(hidden)
      sku,checksum        | a,#   | a,#
      """)
  void secretsAreHiddenEvenWhereCellsHaveShifted(String header, String cells, String shown) {
    assertThat(
            Secrets.of(List.of(header.split(",", -1)), List.of())
                .hidden(List.of(cells.replace("#", HASH).split(",", -1))))
        .containsExactly(shown.replace("#", HASH).split(",", -1));
  }
}
