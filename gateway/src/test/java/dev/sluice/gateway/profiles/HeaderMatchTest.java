package dev.sluice.gateway.profiles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.gateway.ledger.ProfileUses;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderMatchTest {
  private static final List<ProfileUses.Use> LATEST_FIRST =
      List.of(
          new ProfileUses.Use("wide", List.of("Art", "Name", "EK", "Farbe", "Bild")),
          new ProfileUses.Use("later", List.of("Art", "Name", "EK", "Farbe")),
          new ProfileUses.Use("earlier", List.of("Art", "Name", "EK", "Farbe")),
          new ProfileUses.Use("prices", List.of("sku", "price")));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Art;Name;EK;Farbe        | later [] []
      farbe;ek ;NAME;Art;      | later [] []
      Art;Name;EK;Farbe;Bild   | wide [] []
      Art;Name;VK;Farbe        | later [VK] [EK]
      sku;price;qty            | prices [qty] []
      sku;qty                  | none
      Art;Menge;Lager;Datum    | none
      ;                        | none
      """)
  void theLatestOfTheNearestIsOffered(String header, String offer) {
    assertThat(
            HeaderMatch.best(List.of(header.split(";", -1)), LATEST_FIRST)
                .map(match -> match.profile() + " " + match.added() + " " + match.gone())
                .orElse("none"))
        .isEqualTo(offer);
  }
}
