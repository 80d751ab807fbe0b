package dev.sluice.parser.rows;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.staging.SourceRow;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FillDownTest {
  private static FillDown filling(String column, String parameters) {
    RuleSpec rule =
        new RuleSpec(
            "fill_down",
            List.of(column),
            Wire.fromJson(parameters.replace('\'', '"'), JsonNode.class),
            0,
            null);
    return new FillDown(
        new ImportRequest(
            null,
            Format.DETECTED,
            List.of(new MappingSpec("Gruppe", "categories", null, List.of())),
            List.of(rule),
            null),
        List.of("Model", "Gruppe"));
  }

  /** A row that ends in ! has shifted cells. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          {}             # a;/b;X/c;/d;Y/e;      # /X/X/Y/Y
          {'by':'model'} # a;X/a;/;/b;/b;Y/B;    # X/X/X//Y/Y
          {}             # a;X/b;;!/c;           # X/fails/X
          {}             # a;X/b;Y;!/c;/d;Z/e;   # X/fails/fails/Z/Z
          """)
  void aBlankCellTakesTheValueAbove(String parameters, String rows, String filled) {
    FillDown down = filling("categories", parameters);
    assertThat(
            Arrays.stream(rows.split("/", -1))
                .map(
                    row ->
                        down.completed(
                            new SourceRow(
                                1,
                                List.of(row.split(";", -1)),
                                Set.of(),
                                row.endsWith("!") ? "shifted" : null)))
                .map(row -> row.fault() != null ? "fails" : row.cell(1))
                .collect(joining("/")))
        .isEqualTo(filled);
  }

  @Test
  void aWorkbooksNumberStaysOne() {
    FillDown down = filling("Gruppe", "{}");
    down.completed(new SourceRow(2, List.of("a", "1.234"), Set.of(1), null));
    assertThat(down.completed(new SourceRow(3, List.of("b"))).exact()).containsExactly(1);
  }

  @Test
  void aColumnThatOnlyARuleMakesIsNamed() {
    assertThatThrownBy(() -> filling("made", "{}"))
        .hasMessageContaining("\"made\"")
        .hasMessageContaining("before the other rules");
  }
}
