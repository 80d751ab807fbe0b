package dev.sluice.converter.values;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextMarksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      '0042       | 0042
      '+49-30-123 | +49-30-123
      ="007"      | 007
      ="A-1"      | A-1
      '90s        | '90s
      'Tis        | 'Tis
      =1+1        | =1+1
      """)
  void aSpreadsheetsMarkGoesAndOtherSignsStay(String cell, String value) {
    assertThat(TextMarks.without(cell)).isEqualTo(value);
  }
}
