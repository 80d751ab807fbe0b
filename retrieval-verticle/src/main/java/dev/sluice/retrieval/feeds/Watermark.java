package dev.sluice.retrieval.feeds;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.SettingsTree;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * The column whose highest value marks how far a source has been read.
 *
 * @param start the mark before the first run
 * @param overlap how many seconds before the mark are read again, for changes that are committed
 *     late
 */
public record Watermark(String column, String start, int overlap) {

  private static final int SECONDS_END = "2000-01-01T00:00:00".length();

  public static Optional<Watermark> read(SettingsTree section) {
    return section.keys().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Watermark(
                section.required("column"),
                section.required("start"),
                section.number("overlapSeconds", 0, 0, 9_999_999)));
  }

  /** What to ask the source for, in the spelling of the mark. A number counts as seconds. */
  String from(String mark) {
    if (overlap == 0) {
      return mark;
    }
    if (NumberUtils.isParsable(mark)) {
      return new BigDecimal(mark).subtract(BigDecimal.valueOf(overlap)).toPlainString();
    }
    try {
      String earlier =
          DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
              LocalDateTime.parse(StringUtils.left(mark, SECONDS_END).replace(' ', 'T'))
                  .minusSeconds(overlap));
      return (mark.contains("T") ? earlier : earlier.replace('T', ' '))
          + StringUtils.substring(mark, SECONDS_END);
    } catch (DateTimeException e) {
      throw new ImportFault(
          "overlapSeconds needs a time or a number, and the watermark is \"" + mark + "\".");
    }
  }

  /** Numbers and times compare as such, and anything else as text. */
  static boolean above(String value, String mark) {
    if (NumberUtils.isParsable(value) && NumberUtils.isParsable(mark)) {
      return new BigDecimal(value).compareTo(new BigDecimal(mark)) > 0;
    }
    try {
      return OffsetDateTime.parse(value.replace(' ', 'T'))
          .isAfter(OffsetDateTime.parse(mark.replace(' ', 'T')));
    } catch (DateTimeException noZone) {
      return value.replace('T', ' ').compareTo(mark.replace('T', ' ')) > 0;
    }
  }
}
