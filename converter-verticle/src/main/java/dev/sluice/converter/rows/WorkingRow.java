package dev.sluice.converter.rows;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.converter.values.ListColumns;
import dev.sluice.converter.values.Numbers;
import dev.sluice.converter.values.Readings;
import dev.sluice.converter.values.Splitting;
import dev.sluice.converter.values.TextMarks;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.TableSpec;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Names;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
  private record Origin(boolean exact, List<String> values, List<String> signs, Scale scale) {
    static final Origin TEXT = new Origin(false, List.of(), List.of(), Scale.GIVEN);
    static final Origin NUMBER = new Origin(true, List.of(), List.of(), Scale.GIVEN);
  }

  /** What rules have done to the unit of a cell's number. */
  private enum Scale {
    GIVEN,
    CHANGED,
    CONVERTED
  }

  private final Map<String, Integer> slots;
  private final String[] cells;
  private final Origin[] origins;
  private final Readings readings;
  private final ListColumns lists;
  private final Function<String, Splitting> splittings;
  private final Tables tables;
  private @Nullable String skipped;
  private @Nullable RowFault fault;
  private List<String> faulty = List.of();
  private @Nullable RowFault doubt;

  WorkingRow(
      Map<String, Integer> slots,
      int width,
      SourceRow source,
      Readings readings,
      ListColumns lists,
      Function<String, Splitting> splittings,
      Tables tables) {
    this.splittings = splittings;
    this.tables = tables;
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
            new Origin(true, List.of(), List.of(cells[slot].substring(space + 1)), Scale.GIVEN);
        cells[slot] = cells[slot].substring(0, space);
      } else if (slot < width) {
        origins[slot] = Origin.NUMBER;
      }
    }
    source
        .lists()
        .forEach(
            (slot, values) -> origins[slot] = new Origin(false, values, List.of(), Scale.GIVEN));
  }

  @Override
  public String raw(String column) {
    Integer slot = slots.get(column);
    return slot == null ? "" : cells[slot];
  }

  @Override
  public BigDecimal number(String column, String text) {
    if (origin(column).values().size() > 1 && text.equals(text(column))) {
      throw RowFault.value(
          column,
          String.join(" and ", origin(column).values()),
          "is not a number, but a list of several. Pick one in the mapping.");
    }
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
    return origin(column).scale() != Scale.GIVEN;
  }

  @Override
  public boolean converted(String column) {
    return origin(column).scale() == Scale.CONVERTED;
  }

  @Override
  public void unplaced(String cause, String column, String value) {
    readings.note(cause, column, value);
  }

  @Override
  public Optional<String> lookUp(TableSpec table, String value) {
    return tables.find(table, value);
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

  /** The values of a cell as the import would part it, or as the source has listed them. */
  public List<String> parts(String column) {
    if (!hasValue(column)) {
      return List.of();
    }
    return origin(column).values().size() > 1
        ? origin(column).values().stream().map(Names::trim).toList()
        : splittings.apply(column).split(text(column));
  }

  @Override
  public void swapEach(String column, UnaryOperator<String> swap) {
    List<String> before = parts(column);
    List<String> after = new ArrayList<>();
    for (String value : before) {
      String other = Names.trim(swap.apply(value));
      if (other.equals(value)) {
        after.add(value);
      } else if (!other.isEmpty() && !(other.equals(EMPTY_VALUE) && before.size() > 1)) {
        after.addAll(splittings.apply(column).split(other));
      }
    }
    if (!after.equals(before)) {
      set(column, splittings.apply(column).join(after.stream().distinct().toList()));
    }
  }

  @Override
  public void set(String column, String text) {
    put(column, text, new Origin(false, List.of(), formerSigns(column), origin(column).scale()));
  }

  @Override
  public void set(String column, List<String> values) {
    List<String> filled = values.stream().filter(value -> !value.isBlank()).toList();
    put(
        column,
        lists.joined(column, raw(column), filled),
        new Origin(false, filled, List.of(), Scale.GIVEN));
  }

  @Override
  public void set(String column, BigDecimal number) {
    put(column, number, converted(column) ? Scale.CONVERTED : Scale.CHANGED);
  }

  @Override
  public void convert(String column, BigDecimal amount) {
    put(column, amount, Scale.CONVERTED);
  }

  @Override
  public void adjust(String column, BigDecimal number) {
    put(column, number, origin(column).scale());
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

  /** Of a row's faults, the first counts. */
  public void fail(RowFault first) {
    fault = requireNonNullElse(fault, first);
    blame(first);
  }

  private void blame(RowFault one) {
    faulty = Stream.concat(faulty.stream(), Stream.of(one.column())).toList();
  }

  /** Whether any of its faults is in such a column. That of the whole row is empty. */
  public boolean failedIn(Predicate<String> column) {
    return faulty.stream().anyMatch(column);
  }

  /** A row whose cells are out of place has no other fault that counts. */
  void failWhole(String problem) {
    fault = new RowFault(RowFault.Code.BAD_ROW, "", problem);
    blame(fault);
    doubt = null;
  }

  /** Skips the row whatever its faults, since it is not about anything in the store. */
  public void passOver(String reason) {
    skipped = reason;
    fault = null;
    doubt = null;
  }

  /**
   * Whether it has neither failed nor been skipped. A value of two readings does not stop it, so
   * that one pass shows every column that has such values.
   */
  public boolean goesOn() {
    return fault == null && skipped == null;
  }

  /** A value of two readings comes first, since other faults may follow from it. */
  public Optional<RowFault> fault() {
    return Optional.ofNullable(doubt != null ? doubt : fault);
  }

  /** The values of the cell at a place. None if it is blank. */
  List<String> valuesAt(int slot) {
    return !origins[slot].values().isEmpty()
        ? origins[slot].values()
        : Names.trim(cells[slot]).isEmpty() ? List.of() : List.of(cells[slot]);
  }

  private void doubt(RowFault first) {
    doubt = requireNonNullElse(doubt, first);
    blame(first);
  }

  void copy(int from, int to) {
    cells[to] = cells[from];
    origins[to] = origins[from];
  }

  private Origin origin(String column) {
    Integer slot = slots.get(column);
    return slot == null ? Origin.TEXT : origins[slot];
  }

  private void put(String column, BigDecimal number, Scale scale) {
    List<String> shown = Numbers.currencySigns(text(column));
    put(
        column,
        Decimals.plain(number),
        new Origin(true, List.of(), shown.isEmpty() ? formerSigns(column) : shown, scale));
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
