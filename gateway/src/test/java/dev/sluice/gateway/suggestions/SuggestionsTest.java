package dev.sluice.gateway.suggestions;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.columns.ColumnGuide;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.staging.Target;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  private static final List<Target> TARGETS =
      Stream.concat(
              Stream.of(
                      "sku TEXT",
                      "name TEXT",
                      "description TEXT",
                      "price NUMBER",
                      "special_price NUMBER",
                      "cost NUMBER",
                      "qty NUMBER",
                      "is_in_stock BOOLEAN",
                      "weight NUMBER",
                      "categories CATEGORY",
                      "additional_images IMAGE")
                  .map(text -> text.split(" ", -1))
                  .map(
                      parts ->
                          new Target(
                              parts[0],
                              parts[0],
                              "Basics",
                              Target.Kind.valueOf(parts[1]),
                              null,
                              List.of(),
                              List.of())),
              Stream.of(
                  new Target(
                      "base_image",
                      "Main image",
                      "Images",
                      Target.Kind.IMAGE,
                      null,
                      List.of("image"),
                      List.of()),
                  new Target(
                      "msrp_price",
                      "MAP",
                      "Prices",
                      Target.Kind.NUMBER,
                      null,
                      List.of("msrp"),
                      List.of()),
                  own("color", "Color", List.of("Red", "Blue")),
                  own("shoe_size", "Size", List.of("41", "42")),
                  own("barcode", "Barcode", null),
                  own("care", "Care", null, "Pflegehinweis")))
          .toList();

  private static Target own(String code, String label, List<String> options, String... viewLabels) {
    return new Target(
        code,
        label,
        ColumnGuide.OTHERS,
        options == null ? Target.Kind.TEXT : Target.Kind.OPTION,
        options,
        List.of(),
        List.of(viewLabels));
  }

  /** Takes a header and rows parted by " // ", and gives each column's target or a dash. */
  private static String suggested(String file, List<Target> targets) {
    List<List<String>> lines =
        Stream.of(file.split(" // ", -1)).map(line -> List.of(line.split(";", -1))).toList();
    Map<String, String> found =
        Suggestions.of(
            lines.get(0),
            lines.stream().skip(1).map(cells -> new SourceRow(2, cells)).toList(),
            targets);
    return lines.get(0).stream()
        .map(column -> found.getOrDefault(column, "-"))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Art.-Nr.;EK;UVP;VK;Groesse;Bild-URL               | sku cost msrp_price price shoe_size base_image
      Réf.;Désignation;Prix d'achat HT;Prix HT;Größe    | sku name cost price shoe_size
      ProductCode;Produktbeschreibung;Pflegehinweis     | sku description care
      Code;Artikelnummer                                | - sku
      Preis;VK                                          | - price
      Preis (EK);Preis (€)                              | cost price
      Prix HT;Prix TTC                                  | - -
      EK;UVP                                            | cost msrp_price
      RRP inc. VAT;PVP c/ IVA;Price VAT                 | msrp_price price -
      Fotos // a.jpg                                    | base_image
      EK-Preis;AK-Preis;Price old;Rabatt %              | cost - - -
      price;VK;image;Bild                               | - - - -
      Descripton;Gewicht (g)                            | description -
      Artikel;Nr // Oak board;A1 // Tea pot;A2          | name sku
      Verfügbar;Lager // ja;12 // nein;3                | is_in_stock qty
      VK;Bild // auf Anfrage;ja                         | - -
      A;B;C // a.jpg,b.jpg;https://x.test/c.png?w=1;Red | additional_images base_image color
      A;B // 4006381333931;4006381333932 // 96385074;12 | barcode -
      A;B // Home > Lamps;42                            | categories -
      Bild 1;Bild 2 // a.jpg;b.jpg                      | base_image additional_images
      """)
  void theBestMatchWinsAndADoubtfulPriceGetsNone(String file, String targets) {
    assertThat(suggested(file, TARGETS)).isEqualTo(targets);
  }

  @Test
  void aPriceThatTheStoreHasNoColumnForIsNotItsPrice() {
    assertThat(
            suggested(
                "EK;UVP",
                TARGETS.stream().filter(target -> target.code().equals("price")).toList()))
        .isEqualTo("- -");
  }
}
