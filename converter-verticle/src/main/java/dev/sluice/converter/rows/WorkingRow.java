package dev.sluice.converter.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Numbers;
import dev.sluice.converter.values.Readings;
import dev.sluice.converter.values.TextMarks;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A row while rules change it and its item is read. */
public final class WorkingRow implements Rule.EditableRow {
  private static final int LONGEST_CELL = 4_000_000;

  /**
   * What is known of a cell besides its text.
   *
   * @param exact whether it is a number that no convention touches
   * @param values those that it was joined from; empty if it was not
   * @param signs the currency signs that stood with its number
   */
  private record Origin(boolean exact, List<String> values, List<String> signs, boolean rescaled) {
    static final Origin TEXT = new Origin(false, List.of(), List.of(), false);
    static final Origin NUMBER = new Origin(true, List.of(), List.of(), false);
  }

  private final Map<String, Integer> slots;
  private final String[] cells;
  private final Origin[] origins;
  private final Readings readings;
  private final ListColumns lists;
  private @Nullable String skipped;
  private @Nullable RowFault doubt;
  int nextStep;

  WorkingRow(
      Map<String, Integer> slots,
      int width,
      SourceRow source,
      Readings readings,
      ListColumns lists) {
    this.lists = lists;
    this.slots = slots;
    this.readings = readings;
    this.cells = new String[width];
    this.origins = new Origin[width];
    Arrays.setAll(
        cells, i -> i < source.cells().size() ? TextMarks.without(source.cells().get(i)) : "");
    Arrays.fill(origins, Origin.TEXT);
    for (int slot : source.exact()) {
      // A workbook's number is followed by the currency that its format names.
      int space = slot < width ? cells[slot].indexOf(' ') : -1;
      if (space > 0 && Numbers.inCents(cells[slot])) {
        origins[slot] = Origin.TEXT;
      } else if (space > 0) {
        origins[slot] =
            new Origin(true, List.of(), List.of(cells[slot].substring(space + 1)), false);
        cells[slot] = cells[slot].substring(0, space);
      } else if (slot < width) {
        origins[slot] = Origin.NUMBER;
      }
    }
    source
        .lists()
        .forEach((slot, values) -> origins[slot] = new Origin(false, values, List.of(), false));
  }

  @Override
  public String raw(String column) {
    Integer slot = slots.get(column);
    return slot == null ? "" : cells[slot];
  }

  @Override
  public BigDecimal number(String column, String text) {
    return origin(column).exact() && text.equals(raw(column))
        ? new BigDecimal(text)
        : readings.number(column, text, this::doubt);
  }

  @Override
  public List<String> formerSigns(String column) {
    return origin(column).signs();
  }

  @Override
  public boolean rescaled(String column) {
    return origin(column).rescaled();
  }

  @Override
  public LocalDateTime date(String column, String text) {
    return readings.date(column, text, this::doubt);
  }

  @Override
  public void noteDateOrder(String column) {
    readings.noteDateOrder(column, text(column));
  }

  @Override
  public void warn(String warning) {
    readings.warn(warning);
  }

  @Override
  public List<String> values(String column) {
    return values(column, column);
  }

  @Override
  public List<String> values(String column, String target) {
    return origin(column).values().isEmpty()
        ? lists.values(target, raw(column))
        : origin(column).values();
  }

  @Override
  public void set(String column, String text) {
    put(column, text, new Origin(false, List.of(), formerSigns(column), rescaled(column)));
  }

  @Override
  public void set(String column, List<String> values) {
    List<String> filled = values.stream().filter(value -> !value.isBlank()).toList();
    put(
        column,
        lists.joined(column, raw(column), filled),
        new Origin(false, filled, List.of(), false));
  }

  @Override
  public void set(String column, BigDecimal number) {
    put(column, number, true);
  }

  @Override
  public void adjust(String column, BigDecimal number) {
    put(column, number, rescaled(column));
  }

  @Override
  public void copy(String from, String to) {
    put(to, raw(from), origin(from));
  }

  @Override
  public void skip(String reason) {
    skipped = reason;
  }

  public @Nullable String skipped() {
    return skipped;
  }

  /** The fault of the first value that could be read in two ways. */
  Optional<RowFault> doubt() {
    return Optional.ofNullable(doubt);
  }

  private void doubt(RowFault fault) {
    doubt = requireNonNullElse(doubt, fault);
  }

  void copy(int from, int to) {
    cells[to] = cells[from];
    origins[to] = origins[from];
  }

  private Origin origin(String column) {
    Integer slot = slots.get(column);
    return slot == null ? Origin.TEXT : origins[slot];
  }

  private void put(String column, BigDecimal number, boolean rescaled) {
    List<String> shown = Numbers.currencySigns(text(column));
    put(
        column,
        Decimals.plain(number),
        new Origin(true, List.of(), shown.isEmpty() ? formerSigns(column) : shown, rescaled));
  }

  private void put(String column, String text, Origin origin) {
    if (text.length() > LONGEST_CELL) {
      throw RowFault.value(
          column, text, "has grown past " + LONGEST_CELL + " characters under the rules.");
    }
    int slot =
        requireNonNull(
            slots.get(column),
            () -> "A rule set the column " + column + " without adding it in reshape");
    cells[slot] = text;
    origins[slot] = origin;
  }
}
