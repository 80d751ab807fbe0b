package dev.sluice.shared.item;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductVideoTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    https://www.youtube.com/watch?v=a-B_1&t=4s       | youtube a-B_1 | same
    https://m.youtube.com/watch?feature=share&v=abc  | youtube abc   | same
    https://youtu.be/abc?si=x                        | youtube abc   | same
    https://www.youtube-nocookie.com/embed/abc?rel=0 | youtube abc   | same
    https://www.youtube.com/embed/abc                | youtube abc   | same
    https://www.youtube.com/embed/abc?si=x           | youtube abc   | https://www.youtube.com/watch?v=abc
    https://youtube.com/shorts/abc                   | youtube abc   | https://www.youtube.com/watch?v=abc
    https://vimeo.com/123/a1b2                       | vimeo 123     | same
    https://player.vimeo.com/video/123?h=1           | vimeo 123     | same
    https://vimeo.com/channels/staff/123             | vimeo 123     | same
    https://www.youtube.com/@channel                 |               |
    https://www.youtube.com/playlist?list=abc        |               |
    https://youtube.com.example.org/watch?v=abc      |               |
    https://vimeo.com/user                           |               |
    https://example.org/film.mp4                     |               |
    youtu.be/abc                                     |               |
    """)
  void onlyWhatTheStorefrontPlaysIsTaken(String url, String home, String playable) {
    assertThat(ProductVideo.home(url).map(at -> at.provider() + " " + at.id()).orElse(null))
        .isEqualTo(home);
    assertThat(ProductVideo.playable(url).orElse(null))
        .isEqualTo("same".equals(playable) ? url : playable);
  }
}
