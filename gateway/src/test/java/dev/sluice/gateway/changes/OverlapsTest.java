package dev.sluice.gateway.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.applying.Change;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlapsTest {
  @ParameterizedTest
  @CsvSource({"price, 10, 8, 10", "price, 10, 9, 8", "cost, 10, 8, 8"})
  void aSaleGoesBackPastAnEndedOneOnlyIfItStartedFromIt(
      String field, String from, String to, String back) {
    assertThat(
            Overlaps.join(
                List.of(Change.of("price", "8", "7")), List.of(Change.of(field, from, to))))
        .containsExactly(Change.of("price", back, "7"));
  }
}
