package dev.sluice.shared.web;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads the header with which a server asks for a pause. */
public final class RetryAfter {
  private static final Duration LONGEST = Duration.ofHours(1);

  private RetryAfter() {}

  public static Duration of(@Nullable String header) {
    if (header == null) {
      return Duration.ZERO;
    }
    try {
      Duration wait =
          StringUtils.isNumeric(header.strip())
              ? Duration.ofSeconds(Long.parseLong(header.strip()))
              : Duration.between(
                  Instant.now(),
                  ZonedDateTime.parse(header.strip(), DateTimeFormatter.RFC_1123_DATE_TIME));
      return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, LONGEST));
    } catch (DateTimeException | NumberFormatException e) {
      return Duration.ZERO;
    }
  }
}
