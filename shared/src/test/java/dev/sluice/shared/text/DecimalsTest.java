package dev.sluice.shared.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      1,35;     1.35
      1.35;     1.35
      1.350;    1.35
      0,350;    0.35
      1234,567; 1234.567
      1,3500;   1.35
      1,350;
      12,000;
      1.234,5;
      1,2,3;
      -1,5;
      """)
  void aCommaIsADecimalSignUnlessItCouldGroupThousands(String typed, String meant) {
    assertThat(Decimals.amount(typed).map(Decimals::plain).orElse(null)).isEqualTo(meant);
  }

  @Test
  void aDoubtNamesBothReadings() {
    assertThat(Decimals.doubt("1,350"))
        .contains("is 1,350, which can be read in two ways. Write 1.35 or 1350.");
  }
}
