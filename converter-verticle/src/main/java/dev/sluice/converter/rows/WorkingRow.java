package dev.sluice.converter.rows;

import static java.util.Objects.requireNonNull;

import dev.sluice.converter.values.Readings;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Decimals;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row while rules change it and its item is read. */
public final class WorkingRow implements Rule.EditableRow {
  private static final int LONGEST_CELL = 4_000_000;

  private final Map<String, Integer> slots;
  private final String[] cells;
  private final BitSet exact = new BitSet();
  private final Readings readings;
  private @Nullable String skipped;
  int nextStep;

  WorkingRow(Map<String, Integer> slots, int width, SourceRow source, Readings readings) {
    this.slots = slots;
    this.readings = readings;
    this.cells = new String[width];
    Arrays.setAll(cells, i -> i < source.cells().size() ? source.cells().get(i) : "");
    source.exact().forEach(exact::set);
  }

  @Override
  public String raw(String column) {
    Integer slot = slots.get(column);
    return slot == null ? "" : cells[slot];
  }

  @Override
  public BigDecimal number(String column, String text) {
    Integer slot = slots.get(column);
    return slot != null && exact.get(slot) && text.equals(cells[slot])
        ? new BigDecimal(text)
        : readings.number(column, text);
  }

  @Override
  public LocalDateTime date(String column, String text) {
    return readings.date(column, text);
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
  public void set(String column, String text) {
    if (text.length() > LONGEST_CELL) {
      throw RowFault.value(
          column, text, "has grown past " + LONGEST_CELL + " characters under the rules.");
    }
    put(column, text, false);
  }

  @Override
  public void set(String column, BigDecimal number) {
    put(column, Decimals.plain(number), true);
  }

  @Override
  public void copy(String from, String to) {
    put(to, raw(from), slots.containsKey(from) && exact.get(slots.get(from)));
  }

  @Override
  public void skip(String reason) {
    skipped = reason;
  }

  public @Nullable String skipped() {
    return skipped;
  }

  void copy(int from, int to) {
    cells[to] = cells[from];
    exact.set(to, exact.get(from));
  }

  private void put(String column, String text, boolean number) {
    int slot =
        requireNonNull(
            slots.get(column),
            () -> "A rule set the column " + column + " without adding it in reshape");
    cells[slot] = text;
    exact.set(slot, number);
  }
}
