package dev.sluice.shared.item;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectItemTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /shop/mug.html                     | shop/mug.html
      HTTPS://old.example/shop/?a=1#top  | shop
      http://old.example                 | ''
      caf%C3%A9/a%20b+c                  | café/a b+c
      50%-off/                           | 50%-off
      caf%E9                             | caf%E9
      """)
  void aLinkGivesThePathThatMagentoLooksUp(String link, String path) {
    assertThat(RedirectItem.pathOf(link)).isEqualTo(path);
  }
}
