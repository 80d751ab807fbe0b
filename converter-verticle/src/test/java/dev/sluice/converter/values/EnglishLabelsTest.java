package dev.sluice.converter.values;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnglishLabelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      visibility             | catalog, SEARCH         | 4
      visibility             | Yes                     |
      tax_class_id           | None                    | 0
      gift_message_available | Use config              | 2
      gift_message_available | No                      | 0
      page_layout            | 2 columns with left bar | 2columns-left
      country_of_manufacture | Germany                 | DE
      gender                 | Female                  | 2
      color                  | Catalog                 |
      """)
  void aLabelCountsOnlyForItsOwnAttribute(String code, String label, String value) {
    assertThat(EnglishLabels.value(code, label).orElse(null)).isEqualTo(value);
  }
}
