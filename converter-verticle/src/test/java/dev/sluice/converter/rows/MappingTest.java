package dev.sluice.converter.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.converter.values.Readings;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.staging.SourceRow;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {
  private static final List<String> HEADER =
      List.of(
          "param.name",
          "param",
          "param.1.name",
          "param.1",
          "param.2.name",
          "param.2",
          "prices.type",
          "prices.from",
          "prices.amount",
          "prices.1.type",
          "prices.1.amount",
          "Option1 Name",
          "Option1 Value",
          "Option2 Name",
          "Option2 Value",
          "blank");
  private static final List<String> CELLS =
      List.of(
          "Size", "S", "Colour", "Red", "Colour", "Blue", "net", "10", "8", "net", "9", "Fit",
          "Slim", "Neck", "", "");

  private static WorkingRow run(MappingSpec entry, Readings readings) {
    return new Pipeline(
            HEADER,
            new ImportRequest(null, Format.DETECTED, List.of(entry), List.of(), null),
            null,
            (all, column) -> false,
            null,
            null)
        .run(new SourceRow(2, CELLS), readings);
  }

  private static MappingSpec entry(String paths, String namePath, boolean optional) {
    List<String> all = List.of(paths.split(" or ", -1));
    return new MappingSpec(
        all.get(0), "target", null, List.of(), all.subList(1, all.size()), namePath, optional);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          param[name=Size]                         #              # S
          param[@name='size']                      #              # S
          param[name=Colour]                       #              # Red,Blue
          param[name=Weight]                       #              # ``
          param[name=Weight|Si*]                   #              # S
          prices.price[type=net][from=|1].amount   #              # 9
          pri*/price[from=10]/amount               #              # 8
          prices.price[type=net][min(from)].amount #              # 9
          prices.price[from=1*][min(from)].amount  #              # 8
          param[1]                                 #              # Red
          none or blank or param[name=Size]        #              # S
          param                                    # param.name   # Size=S~Colour=Red~Colour=Blue
          Option* Value                            # Option* Name # Fit=Slim
          """)
  void aPathPicksEntriesByTheirFields(String paths, String namePath, String cell) {
    assertThat(
            run(entry(paths, namePath, false), new Readings(Format.DETECTED, Map.of()))
                .raw("target")
                .replace('\n', '~'))
        .isEqualTo(cell);
  }

  @Test
  void entriesThatAreNotPickedGetAWarning() {
    Readings readings = new Readings(Format.DETECTED, Map.of());
    run(entry("param[name=Size]", null, false), readings);
    assertThat(readings.warnings()).singleElement().asString().contains("param", "ignored");
  }

  @Test
  void onlyAnOptionalColumnMayBeMissing() {
    Readings readings = new Readings(Format.DETECTED, Map.of());
    assertThat(run(entry("none[a=b]", null, true), readings).raw("target")).isEmpty();
    assertThatThrownBy(() -> run(entry("none[a=b]", null, false), readings))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("none[a=b]");
  }
}
