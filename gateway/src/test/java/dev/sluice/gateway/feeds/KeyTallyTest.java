package dev.sluice.gateway.feeds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.gateway.ledger.KeyedRuns;
import dev.sluice.shared.applying.RowStatus;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyTallyTest {
  /** The run is for A, B and C, and the caller's own keys are A and B. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A=completed B=unchanged            |       |       | completed unchanged |
          a=completed                        |       |       | completed not_found |
          A=unchanged A=completed B=skipped  |       |       | completed skipped   |
          A=failed A=completed B=completed   |       |       | failed completed    | 1 of its 2 keys failed.
          A=completed B=completed C=failed   |       |       | completed completed |
          A=completed                        | Short |       | completed unknown   |
          A=completed X=completed            |       |       | completed unknown   |
          A=completed X=failed               |       |       | completed unknown   | A row has failed that may belong to one of its keys. of X
          A=completed B=completed X=failed   |       |       | completed completed |
          A=completed B=skipped              |       | Down. | completed failed    | Down.
          C=completed                        |       | Down. | failed failed       | Down.
          """)
  void eachCallerHearsWhatBecameOfItsOwnKeys(
      String rows, String doubt, String stop, String statuses, String problem) {
    KeyTally tally = new KeyTally(List.of("A", "B", "C"), doubt, stop);
    for (String row : rows.split(" ", -1)) {
      String[] parts = row.split("=", -1);
      tally.add(parts[0], RowStatus.valueOf(parts[1].toUpperCase(Locale.ROOT)), "of " + parts[0]);
    }

    KeyedRuns.Ending ending = tally.ending(1, List.of("A", "B"));

    assertThat(ending.outcomes().stream().map(key -> key.status().toString()).collect(joining(" ")))
        .isEqualTo(statuses);
    assertThat(ending.problem()).isEqualTo(problem);
  }
}
