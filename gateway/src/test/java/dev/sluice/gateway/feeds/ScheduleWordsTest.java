package dev.sluice.gateway.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      * * * * *        | Every minute
      */15 * * * *     | Every 15 minutes
      0 * * * *        | Every hour, on the hour
      20 * * * *       | Every hour, at 20 past
      0 3 * * *        | Every day at 03:00
      30 6,12,18 * * * | Every day at 06:30, 12:30 and 18:30
      5 7 * * 1-5      | Monday to Friday at 07:05
      0 22 * * 0       | Every Sunday at 22:00
      0 22 * * 3,7     | Every Wednesday and Sunday at 22:00
      0 4 1 * *        | On day 1 of each month at 04:00
      0 3 1 1 *        | Every 1 January at 03:00
      0 */6 * * *      | Every 6 hours, on the hour
      30 8-18 * * *    | Every hour from 08:30 to 18:30
      */10 8-17 * * 1-5 | Monday to Friday, every 10 minutes from 08:00 to 17:59
      */2 * * * * *    | Every 2 seconds
      """)
  void aScheduleIsSaidInWords(String cron, String words) {
    assertThat(ScheduleWords.of(cron)).isEqualTo(words);
  }
}
