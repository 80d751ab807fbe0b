package dev.sluice.retrieval.sources;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpSourceTest {
  @ParameterizedTest
  @CsvSource({
    "https://docs.google.com/spreadsheets/d/a-B_1/edit?usp=sharing, https://docs.google.com/spreadsheets/d/a-B_1/export?format=csv",
    "https://docs.google.com/spreadsheets/u/0/d/a/edit?gid=7#gid=7, https://docs.google.com/spreadsheets/d/a/export?format=csv&gid=7",
    "https://docs.google.com/spreadsheets/d/e/2PACX/pubhtml, https://docs.google.com/spreadsheets/d/e/2PACX/pub?output=csv",
    "https://docs.google.com/spreadsheets/d/a/export?format=xlsx, https://docs.google.com/spreadsheets/d/a/export?format=xlsx",
    "https://example.com/spreadsheets/d/a/edit, https://example.com/spreadsheets/d/a/edit"
  })
  void aSheetsShareLinkBecomesItsDownloadLink(String shared, String download) {
    assertThat(HttpSource.downloadLink(shared)).isEqualTo(download);
  }
}
