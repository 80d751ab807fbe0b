package dev.sluice.converter.values;

import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.staging.Convention;
import dev.sluice.shared.staging.Evidence;
import dev.sluice.shared.staging.Unplaced;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads a batch's numbers and dates, and notes what they show of each column's convention. A value
 * that can be read two ways fails, unless the column is settled. If another value settles it, the
 * gateway stages the source again.
 */
public final class Readings {
  /** How Magento's export writes a time stamp for an admin in American English. */
  private static final Pattern AMERICAN_STAMP =
      Pattern.compile("\\d+/\\d+/\\d\\d, \\d+:\\d\\d.[AP]M");

  private static final Set<Convention> POINT = Set.of(Convention.DECIMAL_POINT);

  private static final int MOST_UNPLACED = 5000;

  private final Map<List<String>, Unplaced> unplaced = new LinkedHashMap<>();
  private final Format format;
  private final Map<String, Convention> settled;
  private final Dates dates;
  private final Map<String, Evidence> evidence = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public Readings(Format format, Map<String, Convention> settled) {
    this.format = format;
    this.settled = settled;
    this.dates = new Dates(format.dateFormat());
  }

  /** Where it can be read in two ways, {@code doubts} gets the row's fault, and it gives either. */
  public BigDecimal number(String column, String text, Consumer<RowFault> doubts) {
    int decimals = Numbers.plainDecimals(text);
    if (decimals == 0) {
      return new BigDecimal(text);
    }
    if (decimals > 0 && decimals != 3 && format.decimalSeparator() == null) {
      prove(column, POINT);
      return new BigDecimal(text);
    }
    Map<Convention, BigDecimal> readings = Numbers.readings(text);
    if (format.decimalSeparator() != null && !readings.isEmpty()) {
      BigDecimal number =
          readings.get(
              format.decimalSeparator() == ','
                  ? Convention.DECIMAL_COMMA
                  : Convention.DECIMAL_POINT);
      if (number == null) {
        throw RowFault.value(
            column,
            text,
            "is not a number with the decimalSeparator \"" + format.decimalSeparator() + "\".");
      }
      return number;
    }
    return choose(
        column,
        text,
        readings,
        Decimals::plain,
        "is not a number. Write it like 12.50.",
        "Set format.decimalSeparator to \".\" or \",\".",
        doubts);
  }

  public LocalDateTime date(String column, String text, Consumer<RowFault> doubts) {
    return choose(
        column,
        text,
        dates.readings(text),
        date -> date.toLocalDate().toString(),
        "is not a date"
            + (format.dateFormat() == null ? "" : " in the dateFormat " + format.dateFormat())
            + ". Write it like 2026-12-31, or set format.dateFormat.",
        "Set format.dateFormat, such as to dd/MM/yyyy or MM/dd/yyyy.",
        doubts);
  }

  public void noteDateOrder(String column, String text) {
    Set<Convention> possible = text.isEmpty() ? Set.of() : dates.readings(text).keySet();
    if (possible.size() == 1) {
      prove(column, possible);
    } else if (AMERICAN_STAMP.matcher(text).matches()) {
      prove(column, Set.of(Convention.MONTH_FIRST));
    }
  }

  private void prove(String column, Set<Convention> proven) {
    evidence.merge(
        column,
        new Evidence(proven, Set.of()),
        (known, more) -> known.proven().containsAll(proven) ? known : known.plus(more));
  }

  private <T> T choose(
      String column,
      String text,
      Map<Convention, T> readings,
      Function<T, String> show,
      String unreadable,
      String remedy,
      Consumer<RowFault> doubts) {
    List<T> values = List.copyOf(readings.values());
    if (values.isEmpty()) {
      throw RowFault.value(column, text, unreadable);
    }
    if (values.size() == 1) {
      prove(column, readings.keySet());
      return values.get(0);
    }
    if (values.get(0).equals(values.get(1))) {
      return values.get(0);
    }
    evidence.merge(column, new Evidence(Set.of(), readings.keySet()), Evidence::plus);
    T value = settled.containsKey(column) ? readings.get(settled.get(column)) : null;
    if (value == null) {
      doubts.accept(
          RowFault.value(
              column,
              text,
              "can be read as "
                  + show.apply(values.get(0))
                  + " or as "
                  + show.apply(values.get(1))
                  + ". "
                  + remedy));
      return values.get(0);
    }
    return value;
  }

  public void warn(String warning) {
    if (warnings.size() < 100) {
      warnings.add(warning);
    }
  }

  /** Counts one more row that has the value. */
  public void note(String cause, String column, String value) {
    new Unplaced(cause, column, StringUtils.abbreviate(value, 500), 1)
        .countIn(unplaced, MOST_UNPLACED);
  }

  public List<Unplaced> unplaced() {
    return List.copyOf(unplaced.values());
  }

  public Map<String, Evidence> evidence() {
    return evidence;
  }

  public Set<String> warnings() {
    return warnings;
  }
}
