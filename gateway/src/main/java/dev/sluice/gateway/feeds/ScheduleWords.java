package dev.sluice.gateway.feeds;

import com.cronutils.descriptor.CronDescriptor;
import java.time.DayOfWeek;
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

  private ScheduleWords() {}

  static String of(String cron) {
    return everyday(StringUtils.split(cron))
        .orElseGet(
            () ->
                StringUtils.capitalize(
                    CronDescriptor.instance(Locale.UK).describe(Schedule.parse(cron))));
  }

  private static Optional<String> everyday(String[] fields) {
    if (fields.length != 5 || !fields[3].equals("*")) {
      return Optional.empty();
    }
    String minute = fields[0];
    String hour = fields[1];
    if (minute.matches("\\d+") && hour.matches(LIST)) {
      return days(fields[2], fields[4])
          .map(
              days ->
                  days
                      + " at "
                      + list(
                          Arrays.stream(hour.split(","))
                              .map(at -> twoDigits(at) + ":" + twoDigits(minute))
                              .toList()));
    }
    if (!(fields[2] + fields[4]).equals("**") || !hour.equals("*")) {
      return Optional.empty();
    }
    if (minute.matches("\\d+")) {
      return Optional.of(
          "Every hour, "
              + (Integer.parseInt(minute) == 0
                  ? "on the hour"
                  : "at " + Integer.parseInt(minute) + " past"));
    }
    return Optional.of(minute)
        .filter(step -> step.matches("\\*(/(2|3|4|5|6|10|12|15|20|30))?"))
        .map(step -> step.equals("*") ? "Every minute" : "Every " + step.substring(2) + " minutes");
  }

  private static Optional<String> days(String ofMonth, String ofWeek) {
    if (!ofMonth.equals("*")) {
      return Optional.of("On day " + ofMonth + " of each month")
          .filter(words -> ofMonth.matches("\\d+") && ofWeek.equals("*"));
    }
    if (ofWeek.matches("[1-6]-[1-7]")) {
      return Optional.of(day(ofWeek.substring(0, 1)) + " to " + day(ofWeek.substring(2)));
    }
    if (ofWeek.matches(LIST)) {
      return Optional.of(
          "Every " + list(Arrays.stream(ofWeek.split(",")).map(ScheduleWords::day).toList()));
    }
    return Optional.of("Every day").filter(words -> ofWeek.equals("*"));
  }

  private static String day(String number) {
    return DayOfWeek.SUNDAY
        .plus(Integer.parseInt(number))
        .getDisplayName(TextStyle.FULL, Locale.UK);
  }

  private static String twoDigits(String number) {
    return StringUtils.leftPad(number, 2, '0');
  }

  private static String list(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }
}
