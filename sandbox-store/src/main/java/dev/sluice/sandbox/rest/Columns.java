package dev.sluice.sandbox.rest;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What MySQL's columns make of a value. */
public final class Columns {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");
  private static final Pattern FOUR_BYTES = Pattern.compile("[\\x{10000}-\\x{10FFFF}]");
  private static final String CLOCK =
      "(?:[ T](?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?\\S*)?";
  private static final List<Pattern> DATES =
      List.of(
          Pattern.compile("(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)" + CLOCK),
          Pattern.compile("(?<month>\\d\\d?)/(?<day>\\d\\d?)/(?<year>\\d{4}|\\d\\d)" + CLOCK),
          Pattern.compile("(?<day>\\d\\d?)[.-](?<month>\\d\\d?)[.-](?<year>\\d{4})" + CLOCK));

  private Columns() {}

  /** Texts are equal if their keys are: letter case, accents and trailing spaces do not count. */
  public static String key(String text) {
    return folded(text.stripTrailing());
  }

  /** Each letter as utf8_general_ci weighs it, one for one. */
  static String folded(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = folded(letters[i]);
    }
    return new String(letters);
  }

  private static char folded(char letter) {
    char lower = Character.toLowerCase(Character.toUpperCase(letter));
    // The collation takes accents off European letters alone, and й is a letter of its own.
    if (lower < 0x80 || lower >= 0x2000 || lower == 'й' || !Character.isLowerCase(lower)) {
      return lower;
    }
    return lower == 'ß'
        ? 's'
        : Normalizer.normalize(String.valueOf(lower), Normalizer.Form.NFD).charAt(0);
  }

  /** The tables hold three bytes a character, and each byte of a longer one becomes a mark. */
  public static String text(String text) {
    return FOUR_BYTES.matcher(text).replaceAll("????");
  }

  public static String varchar(String text) {
    String kept = text(text);
    return kept.length() > 255 ? kept.substring(0, 255) : kept;
  }

  public static String decimal(BigDecimal number) {
    return number.setScale(6, RoundingMode.HALF_UP).toPlainString();
  }

  public static String now() {
    return TIME.format(LocalDateTime.now(ZoneOffset.UTC));
  }

  /** Reads a date as PHP does: with slashes the month comes first, and February 30 is in March. */
  public static Optional<String> datetime(String text) {
    return DATES.stream()
        .map(pattern -> pattern.matcher(text.strip()))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(Columns::datetime);
  }

  private static Optional<String> datetime(Matcher date) {
    int year = part(date, "year");
    try {
      return Optional.of(
          LocalDate.of(year < 100 ? year + 2000 : year, 1, part(date, "day"))
              .withDayOfMonth(1)
              .withMonth(part(date, "month"))
              .plusDays(part(date, "day") - 1L)
              .atTime(part(date, "hour"), part(date, "minute"), part(date, "second"))
              .format(TIME));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int part(Matcher date, String name) {
    return Integer.parseInt(requireNonNullElse(date.group(name), "0"));
  }
}
