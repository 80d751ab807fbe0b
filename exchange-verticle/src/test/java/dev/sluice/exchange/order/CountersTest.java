package dev.sluice.exchange.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountersTest {
  private static final List<Counters.Counter> STORE =
      List.of(
          Counters.Counter.after(1, "000000120"),
          Counters.Counter.unused(2),
          Counters.Counter.after(3, "FR-2026-0040/A"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      000000120         | {}            | false
      000000121         | {1=121}       | true
      121               | {}            | false
      100000500         | {1=100000500} | false
      2000000009        | {2=9}         | true
      4711000001        | {}            | false
      12345678901234567890 | {}         | false
      fr-2026-0041/a    | {3=41}        | true
      FR-2026-10000/A   | {3=10000}     | true
      FR-2025-0041/A    | {}            | false
      OLD-000000121     | {}            | false
      """)
  void aNumberMovesTheCountersThatCouldComeToIt(
      String number, String moves, boolean refusedWithoutModule) {
    assertThat(new Counters(STORE, true).moves(number, "")).hasToString(moves);
    Counters fixed = new Counters(STORE, false);
    if (refusedWithoutModule) {
      assertThatThrownBy(() -> fixed.moves(number, "")).hasMessageContaining("may still give out");
    } else {
      assertThat(fixed.moves(number, "")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "000000007,'',7",
    "000000007-2,'',7",
    "3000000007,3,7",
    "WEB000000007,WEB,7",
    "none,3,0"
  })
  void aCheckoutsNumberShowsItsCounter(String number, String prefix, long last) {
    assertThat(Counters.Counter.after(3, number))
        .isEqualTo(new Counters.Counter(3, prefix, 9, "", last));
  }
}
