package dev.sluice.converter.choices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikenessTest {
  private static final Likeness CHOICES =
      new Likeness(
          List.of(
              "Purple",
              "Black",
              "XS",
              "15 l",
              "Light Blue",
              "Café",
              "Root/Men/Shoes",
              "Root/Women/Shoes",
              "Root/Lamps",
              "Size 42"),
          path -> List.of(path.split("/", -1)));

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      Purpel,      Purple
      Blakc,       Black
      light-blue,  Light Blue
      cafe,        Café
      15l,         15 l
      Home/Lamps,  Root/Lamps
      Women/Shoes, Root/Women/Shoes
      Shoes,
      XL,
      1.5 l,
      Size 43,
      Blue,
      """)
  void onlyAClearFavouriteIsSuggested(String value, String choice) {
    assertThat(CHOICES.nearest(value).orElse(null)).isEqualTo(choice);
  }
}
