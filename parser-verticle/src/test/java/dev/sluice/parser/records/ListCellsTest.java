package dev.sluice.parser.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.staging.SourceRow;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListCellsTest {
  static Stream<Arguments> cells() {
    return Stream.of(
        Arguments.of(
            "<r><p><sku>A</sku><tag>x, y</tag><tag>z</tag></p></r>",
            "x, y,z",
            List.of("x, y", "z")),
        Arguments.of(
            "<r><p><sku>A</sku><tags><tag>x</tag><tag>z</tag></tags></p></r>",
            "x,z",
            List.of("x", "z")),
        Arguments.of("<r><p><sku>A</sku><tag>x,z</tag></p></r>", "x,z", null),
        Arguments.of("[{\"sku\":\"A\",\"n\":[12,5.0]}]", "12, 5.0", List.of("12", "5.0")),
        Arguments.of(
            "{\"sku\":\"A\",\"n\":[\"x\",\"z\"]}\n{\"sku\":\"B\"}", "x,z", List.of("x", "z")),
        Arguments.of("[{\"sku\":\"A\",\"n\":[\"x,z\"]}]", "x,z", null),
        Arguments.of("[{\"sku\":\"A\",\"n\":[]}]", "", null),
        Arguments.of("sku,n\nA,\"x,z\"", "x,z", null));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void aCellJoinedFromSeveralValuesKeepsThem(String file, String cell, List<String> values) {
    SourceRow row = Read.of(file).rows.get(0);
    assertThat(row.cells()).containsExactly("A", cell);
    assertThat(row.lists()).isEqualTo(values == null ? Map.of() : Map.of(1, values));
    assertThat(Wire.fromJson(Wire.toJson(row), SourceRow.class)).isEqualTo(row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[2,[\"A\"],[],null]", "[2,[\"A\"],[],null,null]"})
  void aRowSentWithoutListsHasNone(String sent) {
    assertThat(Wire.fromJson(sent, SourceRow.class)).isEqualTo(new SourceRow(2, List.of("A")));
  }

  @Test
  void listsCountInARowsSize() {
    List<String> values = List.of("x".repeat(500), "z".repeat(500));
    assertThat(
            new SourceRow(2, List.of(String.join(",", values)), Set.of(), null, Map.of(0, values))
                .size())
        .isBetween(2000L, 2100L);
  }
}
