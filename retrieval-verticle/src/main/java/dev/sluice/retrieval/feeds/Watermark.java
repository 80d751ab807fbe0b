package dev.sluice.retrieval.feeds;

import dev.sluice.shared.settings.SettingsTree;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * The column whose highest value marks how far a source has been read.
 *
 * @param start the mark before the first run
 */
record Watermark(String column, String start) {

  static Optional<Watermark> read(SettingsTree section) {
    return section.keys().isEmpty()
        ? Optional.empty()
        : Optional.of(new Watermark(section.required("column"), section.required("start")));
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
