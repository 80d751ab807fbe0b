package dev.sluice.retrieval.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatermarkTest {
  @ParameterizedTest
  @CsvSource({
    "2026-01-01 00:00:30, 2025-12-31 23:59:30",
    "2026-01-01T10:01:00.25+02:00, 2026-01-01T10:00:00.25+02:00",
    "2026-01-01T10:01:00Z, 2026-01-01T10:00:00Z",
    "1000, 940"
  })
  void anOverlapReachesBackInTheMarksOwnSpelling(String mark, String from) throws IOException {
    assertThat(new Watermark("changed", "", 60).from(mark)).isEqualTo(from);
  }

  @Test
  void anOverlapNeedsATime() {
    assertThatThrownBy(() -> new Watermark("code", "", 60).from("A-17"))
        .hasMessageContaining("overlapSeconds");
  }
}
