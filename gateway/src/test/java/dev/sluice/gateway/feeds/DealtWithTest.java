package dev.sluice.gateway.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.shared.extension.Shelf;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DealtWithTest {
  @ParameterizedTest
  @CsvSource({
    "1, a.csv, 10, 0, true",
    "1, b.csv, 10, 0, false",
    "1, a.csv, 11, 0, false",
    "1, a.csv, 10, 1, false",
    "1, a.csv, 10, -9, false",
    "190, a.csv, 10, -9, true",
    "190, a.csv, 10, 30, false"
  })
  void aFileIsKnownByItsNameSizeAndTime(
      int daysOld, String name, int size, int hoursLater, boolean known) {
    Instant time = Instant.now().minus(Duration.ofDays(daysOld));
    DealtWith files =
        new DealtWith(Map.of("a.csv", new Shelf.File("a.csv", 10, time.toEpochMilli())));
    assertThat(
            files.test(
                new Shelf.File(name, size, time.plus(Duration.ofHours(hoursLater)).toEpochMilli())))
        .isEqualTo(known);
  }
}
