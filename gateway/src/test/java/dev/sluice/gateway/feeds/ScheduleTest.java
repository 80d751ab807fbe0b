package dev.sluice.gateway.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 3 * * * | 2026-07-01T12:00:00Z | 2026-07-02T01:00:00Z",
        "30 2 * * * | 2026-03-28T12:00:00Z | 2026-03-29T01:30:00Z",
        "30 2 * * * | 2026-10-24T12:00:00Z | 2026-10-25T00:30:00Z",
        "30 2 * * * | 2026-10-25T00:30:01Z | 2026-10-26T01:30:00Z",
        "*/5 * * * * | 2026-10-25T00:57:00Z | 2026-10-25T01:00:00Z",
        "0 6 * * mon-fri | 2026-12-19T00:00:00Z | 2026-12-21T05:00:00Z"
      })
  void aNightlyRunIsNeitherLostNorDoubledWhenTheClocksChange(
      String cron, Instant after, Instant next) {
    assertThat(Schedule.of(cron, ZoneId.of("Europe/Berlin")).after(after)).contains(next);
  }
}
