package dev.sluice.shared.request;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Date patterns as requests give them, such as dd/MM/yyyy. */
public final class DatePatterns {
  /** A year of two digits is one of the hundred from this on. */
  public static final int FIRST_SHORT_YEAR = 1950;

  private static final Pattern FIELD = Pattern.compile("'[^']*'|([A-Za-z])\\1*|[^A-Za-z']+");

  private DatePatterns() {}

  /** Throws a {@link BadParameter} that names the field if the pattern gives no whole date. */
  public static DateTimeFormatter check(String field, String pattern) {
    try {
      DateTimeFormatter formatter = compile(pattern);
      LocalDateTime sample = LocalDateTime.of(2026, 11, 23, 10, 45);
      if (parse(formatter, formatter.format(sample))
          .filter(date -> date.toLocalDate().equals(sample.toLocalDate()))
          .isPresent()) {
        return formatter;
      }
    } catch (IllegalArgumentException | DateTimeException e) {
      throw notAPattern(field);
    }
    throw notAPattern(field);
  }

  private static BadParameter notAPattern(String field) {
    return new BadParameter(
        field,
        "must be a pattern with a day, a month and a year, such as dd/MM/yyyy. MM is the month, and mm the minute.");
  }

  /** Days and months may lack their leading zero, where signs part them. */
  public static DateTimeFormatter compile(String pattern) {
    boolean parted = !pattern.matches(".*([dD]M|M[dD]|[yY]M|M[yY]|[dD][yY]|[yY][dD]).*");
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    FIELD
        .matcher(pattern)
        .results()
        .map(MatchResult::group)
        .forEach(
            field -> {
              switch (field) {
                case "yy", "YY" ->
                    builder.appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_SHORT_YEAR);
                case "y", "Y", "yyyy", "YYYY" -> builder.appendValue(ChronoField.YEAR, 4);
                case "dd", "DD" -> builder.appendPattern(parted ? "d" : "dd");
                case "MM" -> builder.appendPattern(parted ? "M" : "MM");
                default -> builder.appendPattern(field);
              }
            });
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  public static Optional<LocalDateTime> parse(DateTimeFormatter formatter, String text) {
    try {
      TemporalAccessor parsed = formatter.parseBest(text, LocalDateTime::from, LocalDate::from);
      return Optional.of(
          parsed instanceof LocalDate day ? day.atStartOfDay() : LocalDateTime.from(parsed));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
