package dev.sluice.converter.rules;

import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleDescription;
import dev.sluice.shared.extension.RuleDescription.Kind;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.DatePatterns;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;

/** Reads a column's dates by a pattern of its own, and writes them in ISO form or by another. */
public final class DateFormat implements Rule {
  @Override
  public String name() {
    return "date_format";
  }

  @Override
  public Optional<RuleDescription> description() {
    return Optional.of(
        new RuleDescription(
            "Read dates",
            "Reads dates by a pattern, and writes them as year-month-day or by another pattern.",
            Kind.TEXT.named("from", "Pattern in the file").suchAs("dd.MM.yyyy"),
            Kind.TEXT.named("to", "Pattern to write").suchAs("yyyy-MM-dd")));
  }

  @Override
  public Step configure(RuleParameters parameters) {
    Optional<String> from = parameters.optionalText("from");
    Optional<DateTimeFormatter> reader = from.map(pattern -> DatePatterns.check("from", pattern));
    Optional<DateTimeFormatter> writer = parameters.optionalText("to").map(DateFormat::writer);
    return (row, column) -> {
      if (row.hasValue(column)) {
        String text = row.text(column);
        LocalDateTime date =
            reader.isEmpty()
                ? row.date(column, text)
                : DatePatterns.parse(reader.get(), text)
                    .orElseThrow(
                        () ->
                            RowFault.value(
                                column,
                                text,
                                "is not a date in the form " + from.orElseThrow() + "."));
        row.set(
            column,
            writer
                .orElse(
                    date.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? DateTimeFormatter.ISO_LOCAL_DATE
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .format(date));
      }
    };
  }

  private static DateTimeFormatter writer(String pattern) {
    try {
      DateTimeFormatter writer =
          DateTimeFormatter.ofPattern(
              pattern.replace("YYYY", "yyyy").replace("DD", "dd"), Locale.ENGLISH);
      writer.formatTo(LocalDateTime.of(2026, 1, 1, 0, 0), new StringBuilder());
      return writer;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new BadParameter("to", "must be a pattern such as yyyy-MM-dd.");
    }
  }
}
