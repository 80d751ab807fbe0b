package dev.sluice.gateway.feeds;

import com.cronutils.descriptor.CronDescriptor;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/**
 * Says a cron expression in words. The library's are clumsy, so the everyday ones have their own.
 */
final class ScheduleWords {
  private static final String LIST = "\\d+(,\\d+)*";

  private static final String DAILY = "Every day";

  private ScheduleWords() {}

  static String of(String cron) {
    return everyday(StringUtils.split(cron))
        .orElseGet(
            () ->
                StringUtils.capitalize(
                    CronDescriptor.instance(Locale.UK).describe(Schedule.parse(cron))));
  }

  private static Optional<String> everyday(String[] fields) {
    if (fields.length != 5) {
      return Optional.empty();
    }
    String minute = fields[0];
    String hour = fields[1];
    Optional<String> days = days(fields[2], fields[3], fields[4]);
    if (minute.matches("\\d+") && hour.matches(LIST)) {
      return days.map(
          words ->
              words
                  + " at "
                  + list(Arrays.stream(hour.split(",")).map(at -> time(at, minute)).toList()));
    }
    return days.flatMap(
        words ->
            often(minute, hour)
                .map(
                    often ->
                        words.equals(DAILY)
                            ? StringUtils.capitalize(often)
                            : words + ", " + often));
  }

  /** Only steps that fill the hour or the day evenly. */
  private static Optional<String> often(String minute, String hour) {
    String[] span = hour.split("-", -1);
    boolean someHours = hour.matches("\\d+-\\d+");
    if (minute.matches("\\d+")) {
      String past =
          Integer.parseInt(minute) == 0
              ? ", on the hour"
              : ", at " + Integer.parseInt(minute) + " past";
      return someHours
          ? Optional.of("every hour from " + time(span[0], minute) + " to " + time(span[1], minute))
          : every(hour, "hour", 24).map(words -> words + past);
    }
    return every(minute, "minute", 60)
        .filter(words -> someHours || hour.equals("*"))
        .map(
            words ->
                someHours
                    ? words + " from " + time(span[0], "0") + " to " + time(span[1], "59")
                    : words);
  }

  private static Optional<String> every(String field, String unit, int whole) {
    return field.matches("\\*(/1)?")
        ? Optional.of("every " + unit)
        : Optional.of(field)
            .filter(
                step ->
                    step.matches("\\*/[1-9]\\d?")
                        && whole % Integer.parseInt(step.substring(2)) == 0)
            .map(step -> "every " + step.substring(2) + " " + unit + "s");
  }

  private static Optional<String> days(String ofMonth, String month, String ofWeek) {
    if (!(ofMonth + month).equals("**")) {
      return !ofMonth.matches("\\d+") || !month.matches("\\*|\\d+") || !ofWeek.equals("*")
          ? Optional.empty()
          : Optional.of(
              month.equals("*")
                  ? "On day " + ofMonth + " of each month"
                  : "Every "
                      + ofMonth
                      + " "
                      + Month.of(Integer.parseInt(month))
                          .getDisplayName(TextStyle.FULL, Locale.UK));
    }
    if (ofWeek.matches("[1-6]-[1-7]")) {
      return Optional.of(day(ofWeek.substring(0, 1)) + " to " + day(ofWeek.substring(2)));
    }
    if (ofWeek.matches(LIST)) {
      return Optional.of(
          "Every " + list(Arrays.stream(ofWeek.split(",")).map(ScheduleWords::day).toList()));
    }
    return Optional.of(DAILY).filter(words -> ofWeek.equals("*"));
  }

  private static String day(String number) {
    return DayOfWeek.SUNDAY
        .plus(Integer.parseInt(number))
        .getDisplayName(TextStyle.FULL, Locale.UK);
  }

  private static String time(String hour, String minute) {
    return StringUtils.leftPad(hour, 2, '0') + ":" + StringUtils.leftPad(minute, 2, '0');
  }

  private static String list(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
