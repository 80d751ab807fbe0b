package dev.sluice.converter.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.Convention;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  private static final List<String> PATTERNS =
      List.of(
          "yyyy-MM-dd",
          "yyyy/M/d",
          "yyyyMMdd",
          "d.M.yyyy",
          "dd.MM.yy",
          "dd/MM/yyyy",
          "d-M-yy",
          "M/d/yy",
          "MM/dd/yyyy",
          "d MMM yyyy",
          "dd-MMM-yy",
          "MMMM d, yyyy",
          "EEEE, d MMMM yyyy");
  private static final List<String> TIMES = List.of("", " HH:mm", " HH:mm:ss", ", h:mm a");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2026-04-03T10:15:00Z|2026-04-03T10:15",
        "2026-04-03T23:30:00+02:00|2026-04-03T23:30",
        "03.04.2026|2026-04-03T00:00",
        "3. März 2026|2026-03-03T00:00",
        "April 3rd, 2026|2026-04-03T00:00",
        "12/25/26, 12:05 AM|2026-12-25T00:05",
        "25/12/84|1984-12-25T00:00",
        "04/04/2026|2026-04-04T00:00"
      })
  void readsWhatHasOneReading(String text, LocalDateTime date) {
    assertThat(
            new Readings(Format.DETECTED, Map.of())
                .date(
                    "day",
                    text,
                    doubt -> {
                      throw doubt;
                    }))
        .isEqualTo(date);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "soon",
        "2026-02-30",
        "13/13/2026",
        "46115",
        "April 2026",
        "0000-00-00",
        "2026-04-03 25:00",
        "12.25.2026"
      })
  void refusesWhatIsNoDate(String text) {
    assertThat(new Dates(null).readings(text)).isEmpty();
  }

  @Test
  void aGivenFormatSettlesTheOrderAndIsoStillReads() {
    Dates dates = new Dates("dd/MM/yyyy");
    assertThat(
            Stream.of("3/4/2026", "03/04/2026 00:00", "2026-04-03")
                .flatMap(text -> dates.readings(text).values().stream()))
        .hasSize(6)
        .containsOnly(LocalDateTime.of(2026, 4, 3, 0, 0));
    assertThat(dates.readings("12/25/2026")).isEmpty();
  }

  @Property(seed = "3", tries = 500)
  void aDateInAnySpellingIsReadRightUnderItsOwnOrder(
      @ForAll @IntRange(max = 25_000) int day,
      @ForAll @IntRange(max = 12) int pattern,
      @ForAll @IntRange(max = 3) int time,
      @ForAll @IntRange(max = 1439) int minute) {
    LocalDateTime date =
        LocalDate.ofEpochDay(day).atStartOfDay().plusMinutes(time == 0 ? 0 : minute);
    String text =
        DateTimeFormatter.ofPattern(PATTERNS.get(pattern) + TIMES.get(time), Locale.US)
            .format(date);
    assertThat(
            new Dates(null)
                .readings(text)
                .get(
                    PATTERNS.get(pattern).startsWith("M")
                        ? Convention.MONTH_FIRST
                        : Convention.DAY_FIRST))
        .as(text)
        .isEqualTo(date);
  }
}
