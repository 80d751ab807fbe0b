package dev.sluice.converter.values;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.shared.request.DatePatterns;
import dev.sluice.shared.staging.Convention;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads dates in the common spellings, or in the one that a request gives. */
public final class Dates {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:,? +(?:at )?|T)(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,]\\d+)?)? ?(?:([ap])\\.?m\\.?)? ?(Z|UTC|GMT|[-+]\\d{2}:?\\d{2})?$");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:[-/.] ?(\\d{1,2})[-/.] ?(\\d{1,2})\\.?|(\\d{2})(\\d{2}))");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?iu)(?:\\p{L}+\\.?, |(?:mon|tue|wed|thu|fri|sat|sun)\\p{L}* )?"
              + "(?:(?<d1>\\d{1,2})(?:st|nd|rd|th|er|\\.)?[-/ ]?(?:de |of )?(?<m1>\\p{L}+)|(?<m2>\\p{L}+)\\.?[-/ ](?<d2>\\d{1,2})(?:st|nd|rd|th)?(?!\\d))\\.?,?[-/ ]?(?:de )?(?<y>\\d{4}|\\d{2})");
  private static final Map<String, Integer> MONTHS = monthNames();

  private final @Nullable DateTimeFormatter given;

  /** Takes a pattern such as dd/MM/yyyy, or null. Throws IllegalArgumentException if it is none. */
  public Dates(@Nullable String pattern) {
    this.given = pattern == null ? null : DatePatterns.compile(pattern);
  }

  private static Map<String, Integer> monthNames() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
    for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
      for (Month month : Month.values()) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          months.putIfAbsent(
              month
                  .getDisplayName(style, Locale.forLanguageTag(language))
                  .replace(".", "")
                  .toLowerCase(Locale.ROOT),
              month.getValue());
        }
      }
    }
    return Map.copyOf(months);
  }

  /**
   * The date under each convention that allows the text. One that no convention touches is under
   * both.
   */
  public Map<Convention, LocalDateTime> readings(String text) {
    String date =
        StringUtils.normalizeSpace(
            StringUtils.replaceChars(StringUtils.left(text, 80), "\u00a0\u202f", "  "));
    Optional<LocalDateTime> whole = asGiven(date);
    if (whole.isPresent()) {
      return either(whole);
    }
    Matcher clock = TIME.matcher(date);
    boolean timed = clock.find();
    Optional<LocalTime> time = timed ? time(clock) : Optional.of(LocalTime.MIDNIGHT);
    if (time.isEmpty()) {
      return Map.of();
    }
    Map<Convention, LocalDateTime> readings =
        new EnumMap<>(days(timed ? date.substring(0, clock.start()) : date));
    readings.replaceAll((convention, day) -> day.with(time.get()));
    return readings;
  }

  /** The offset from UTC that a time ends in, if it names one. */
  public static Optional<ZoneOffset> offset(String text) {
    Matcher clock = TIME.matcher(StringUtils.normalizeSpace(StringUtils.left(text, 80)));
    try {
      return !clock.find() || clock.group(5) == null
          ? Optional.empty()
          : Optional.of(
              Character.isLetter(clock.group(5).charAt(0))
                  ? ZoneOffset.UTC
                  : ZoneOffset.of(clock.group(5)));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private EnumMap<Convention, LocalDateTime> days(String date) {
    Matcher match = YEAR_FIRST.matcher(date);
    if (match.matches()) {
      int at = match.group(2) != null ? 2 : 4;
      return either(
          asGiven(date)
              .or(
                  () ->
                      day(match.group(1), Integer.parseInt(match.group(at)), match.group(at + 1))));
    }
    Matcher named = NAMED.matcher(date);
    if (named.matches()) {
      return either(
          day(
              named.group("y"),
              MONTHS.getOrDefault(
                  requireNonNullElse(named.group("m1"), named.group("m2")).toLowerCase(Locale.ROOT),
                  0),
              requireNonNullElse(named.group("d1"), named.group("d2"))));
    }
    Matcher numbers = YEAR_LAST.matcher(date);
    if (given != null || !numbers.matches()) {
      return either(asGiven(date));
    }
    Optional<LocalDateTime> dayFirst =
        day(numbers.group(4), Integer.parseInt(numbers.group(3)), numbers.group(1));
    // Where dots part a date, the day comes first.
    if (numbers.group(2).equals(".")) {
      return either(dayFirst);
    }
    EnumMap<Convention, LocalDateTime> readings = new EnumMap<>(Convention.class);
    dayFirst.ifPresent(day -> readings.put(Convention.DAY_FIRST, day));
    day(numbers.group(4), Integer.parseInt(numbers.group(1)), numbers.group(3))
        .ifPresent(day -> readings.put(Convention.MONTH_FIRST, day));
    return readings;
  }

  private Optional<LocalDateTime> asGiven(String text) {
    return given == null ? Optional.empty() : DatePatterns.parse(given, text);
  }

  private static EnumMap<Convention, LocalDateTime> either(Optional<LocalDateTime> date) {
    EnumMap<Convention, LocalDateTime> readings = new EnumMap<>(Convention.class);
    date.ifPresent(
        value ->
            readings.putAll(Map.of(Convention.DAY_FIRST, value, Convention.MONTH_FIRST, value)));
    return readings;
  }

  private static Optional<LocalDateTime> day(String year, int month, String day) {
    int number = Integer.parseInt(year);
    int full =
        year.length() == 2
            ? DatePatterns.FIRST_SHORT_YEAR
                + Math.floorMod(number - DatePatterns.FIRST_SHORT_YEAR, 100)
            : number;
    try {
      return Optional.of(LocalDate.of(full, month, Integer.parseInt(day)).atStartOfDay())
          .filter(date -> full >= 1000);
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Optional<LocalTime> time(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null && hour <= 12) {
      hour = hour % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    try {
      return Optional.of(
          LocalTime.of(
              hour,
              Integer.parseInt(clock.group(2)),
              Integer.parseInt(requireNonNullElse(clock.group(3), "0"))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
