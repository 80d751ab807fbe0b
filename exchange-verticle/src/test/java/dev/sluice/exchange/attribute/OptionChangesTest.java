package dev.sluice.exchange.attribute;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.exchange.attribute.StoredOptions.Option;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.item.AttributeItem.Detail;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionChangesTest {
  private static final List<Option> OPTIONS =
      List.of(
          new Option("1", "Red", Map.of(2, "Rot"), Map.of(0, "#FF0000")),
          new Option("2", "Oak", Map.of(), Map.of(0, "/o/a/oak.png")),
          new Option("3", "Twin", Map.of(), Map.of()),
          new Option("4", "Twin", Map.of(), Map.of()));

  /** Such as "Red label=Rouge de", "new=Teal" or "type=text". */
  private static AttributeItem item(String row) {
    String[] words = row.strip().split("[ =]", -1);
    if (words[0].matches("new|list")) {
      List<String> labels = List.of(words[1].split(",", -1));
      return new AttributeItem(
          "c",
          Map.of(),
          labels,
          List.of(),
          null,
          Map.of(),
          null,
          List.of(),
          words[0].equals("list") ? labels : List.of());
    }
    if (words[0].equals("type")) {
      return AttributeItem.of(
          "c", SwatchType.valueOf(words[1].toUpperCase(Locale.ROOT)), List.of());
    }
    return AttributeItem.of(
        "c",
        null,
        List.of(
            new Detail(
                words[0],
                words.length > 3 ? 2 : 0,
                words[1].equals("at") ? Integer.valueOf(words[2]) : null,
                words[1].equals("label") ? words[2] : null,
                words[1].equals("swatch") ? words[2] : null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          VISUAL ~ new=red; red label=Rot de; Red swatch=#ff0000; Oak swatch=oak.jpg; Red at=1 ~
          VISUAL ~ Red label= de; Oak label=Oak de   ~ 0 option_label (Red) (de): Rot > null; 1 option_label (Oak) (de): null > Oak
                 ~ Oak label=Oak de                  ~
          VISUAL ~ Teal label=Petrol de; new=Teal    ~ 1 options (Teal): null > Teal; 0 option_label (Teal) (de): null > Petrol
          VISUAL ~ Red swatch=#111; Red swatch=#222  ~ 1 swatch (Red): #FF0000 > #222
          VISUAL ~ Oak swatch=ash.jpg                ~ 0 swatch (Oak): /o/a/oak.png > ash.jpg
          VISUAL ~ type=text; Red swatch=#FF0000     ~ 0 swatch_type: visual > text; 1 swatch (Red): #FF0000 > #FF0000; 0 swatch (Oak): /o/a/oak.png > null
          VISUAL ~ Red at=2; new=Teal; Teal at=1     ~ 1 options (Teal): null > Teal; 0 option_position: Red|Oak|Twin|Twin|Teal > Teal|Red|Oak|Twin|Twin
          VISUAL ~ list=Red,Oak; list=Twin,Red       ~
          VISUAL ~ list=Twin,Oak; list=Teal,Red      ~ 1 options (Teal): null > Teal; 0 option_position: Red|Oak|Twin|Twin|Teal > Twin|Twin|Oak|Teal|Red
          VISUAL ~ Red swatch=#111 de                ~ 0 only a text swatch can differ
          VISUAL ~ Twin at=1                         ~ 0 is the label of 2 options
          VISUAL ~ Oak at=1; Redd label=Rot de       ~ 1 Did you mean "Red"?
          NONE   ~ Red swatch=#111                   ~ 0 set swatch_type
                 ~ Red swatch=#111                   ~ 0 no module
                 ~ type=visual                       ~ 0 no module
          """)
  void rowsGiveChangesOrFaultsOfTheirOwn(SwatchType type, String rows, String expected) {
    StoredOptions stored = new StoredOptions(type, OPTIONS, Map.of("/o/a/oak.png", "oak.jpg"));
    WantedOptions wanted =
        new WantedOptions(
            Arrays.stream(rows.split(";", -1)).map(OptionChangesTest::item).toList(),
            stored,
            new WantedOptions.Setting(
                "c",
                "select",
                true,
                false,
                true,
                "no module",
                name -> new SwatchValue(name, name, null)));

    if (!wanted.faults.isEmpty()) {
      assertThat(wanted.faults).containsOnlyKeys(Integer.valueOf(expected.substring(0, 1)));
      assertThat(wanted.faults.values().iterator().next())
          .hasMessageContaining(expected.substring(2));
      return;
    }
    assertThat(
            new OptionChanges("c", wanted, stored, Map.of(2, "de"))
                .all().stream()
                    .map(
                        due ->
                            "%d %s: %s > %s"
                                .formatted(
                                    due.row(),
                                    due.change().label(),
                                    due.change().from(),
                                    due.change().to()))
                    .collect(joining("; ")))
        .isEqualTo(expected == null ? "" : expected);
  }

  @ParameterizedTest
  @CsvSource({
    "d1, dabc",
    "a4, bcda",
    "a99, bcda",
    "b30 d10 a40 c20, dcba",
    "c0 b1 a2, cbad",
    "d2 c2, adcb",
    "b2, abcd"
  })
  void optionsTakeTheirPlacesAndThenStay(String given, String order) {
    Map<String, Integer> positions = new LinkedHashMap<>();
    Stream.of(given.split(" ", -1))
        .forEach(one -> positions.put(one.substring(0, 1), Integer.valueOf(one.substring(1))));

    List<String> arranged = OptionOrder.arranged(List.of("a", "b", "c", "d"), positions);

    assertThat(String.join("", arranged)).isEqualTo(order);
    assertThat(OptionOrder.arranged(arranged, positions)).isEqualTo(arranged);
  }
}
