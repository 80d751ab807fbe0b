package dev.sluice.gateway.feeds;

import com.cronutils.model.Cron;
import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.sluice.shared.settings.SettingsTree;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A cron expression in a time zone. A sixth field, in front, gives the seconds. */
public record Schedule(String cron, ZoneId zone, ExecutionTime times) {

  public static Optional<Schedule> read(SettingsTree feed) {
    ZoneId zone;
    try {
      zone = ZoneId.of(feed.text("timeZone").orElse("UTC"));
    } catch (DateTimeException e) {
      throw feed.mistake("timeZone", "must be a time zone, such as Europe/Berlin");
    }
    return feed.text("schedule")
        .map(
            cron -> {
              try {
                Schedule schedule = of(cron, zone);
                if (schedule.after(Instant.now()).isPresent()) {
                  return schedule;
                }
              } catch (IllegalArgumentException e) {
                throw feed.mistake(
                    "schedule", "is no cron expression such as \"*/5 * * * *\": " + e.getMessage());
              }
              throw feed.mistake("schedule", "names a time that never comes");
            });
  }

  static Schedule of(String cron, ZoneId zone) {
    return new Schedule(cron, zone, ExecutionTime.forCron(parse(cron)));
  }

  static Cron parse(String cron) {
    return new CronParser(
            CronDefinitionBuilder.instanceDefinitionFor(
                StringUtils.split(cron).length == 6 ? CronType.SPRING : CronType.UNIX))
        .parse(cron);
  }

  public String words() {
    return ScheduleWords.of(cron);
  }

  /**
   * By the zone's wall clock: a time that a change of the clocks skips comes an hour later, and one
   * that it repeats comes once. An hourly schedule goes straight through.
   */
  public Optional<Instant> after(Instant time) {
    String[] fields = StringUtils.split(cron);
    if (fields[fields.length - 4].equals("*")) {
      return times.nextExecution(time.atZone(zone)).map(ZonedDateTime::toInstant);
    }
    return Stream.iterate(
            times.nextExecution(LocalDateTime.ofInstant(time, zone).atZone(ZoneOffset.UTC)),
            Optional::isPresent,
            wall -> times.nextExecution(wall.orElseThrow()))
        .map(wall -> wall.orElseThrow().toLocalDateTime().atZone(zone).toInstant())
        .filter(time::isBefore)
        .findFirst();
  }
}
